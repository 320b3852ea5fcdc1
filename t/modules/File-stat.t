use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use File::stat qw(:FIELDS);

put 'f', 'abc';
chmod 0644, 'f';
symlink 'f', 'link';
my $status = stat 'f';
is_deeply [ $status->size, $status->nlink, $st_size ], [ 3, 1, 3 ], 'fields';
is_deeply [ -f $status, -d $status, -s $status, -x $status ], [ 1, '', 3, '' ], 'file tests';
ok -l lstat('link'), 'lstat';
ok !stat('absent'),  'a missing file';
eval { -T $status };
like $@, qr/^-T is not implemented on a File::stat object/, 'contents are not known';

done_testing;
