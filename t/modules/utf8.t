use strict;
use warnings;
use Test::More;

use bytes ();

my $text = "caf\xe9";
is utf8::upgrade($text), 5, 'upgrade counts bytes';
ok utf8::is_utf8($text) && $text eq "caf\xe9", 'and keeps the value';
is bytes::length($text) . bytes::substr($text, -1), "5\xa9", 'bytes:: sees the encoding';
utf8::encode($text);
is $text, "caf\xc3\xa9", 'encode';
ok utf8::decode($text) && length $text == 4,       'decode';
ok utf8::downgrade($text) && !utf8::is_utf8($text), 'downgrade';
ok !utf8::decode($text),                           'malformed input is refused';
ok !utf8::downgrade(my $wide = "\x{100}", 1),      'a wide character cannot be downgraded';

done_testing;
