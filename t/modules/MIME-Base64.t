use strict;
use warnings;
use Test::More;
use MIME::Base64 qw(encode_base64 decode_base64 encode_base64url decode_base64url);

is encode_base64('z' x 58), 'enp6' x 19 . "\neg==\n", 'lines have 76 characters';
is decode_base64("YW\n*Jj"), 'abc', 'other characters are ignored';
is encode_base64url("\xfb\xff"), '-_8',      'the form for URLs';
is decode_base64url('-_8'),      "\xfb\xff", 'and back';
ok !eval { encode_base64("\x{100}") }, 'wide characters are refused';

done_testing;
