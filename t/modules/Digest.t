use strict;
use warnings;
use Test::More;
use Digest;
use Digest::file qw(digest_file_hex);

is +Digest->new('SHA-256')->algorithm, 256, 'by name';
is +Digest->MD5->add_bits('01100001')->b64digest, 'DMF1ucDxtqgxw5niaXcmYQ', 'by method';
is digest_file_hex('/dev/null', 'MD5'), 'd41d8cd98f00b204e9800998ecf8427e', 'of a file';

done_testing;
