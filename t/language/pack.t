use strict;
use warnings;
use Test::More;

my @cases = (
    [ 'n N v V',      [ 1, 2, 3, 4 ],       '000100000002030004000000' ],
    [ 'c s> l< q>',   [ -1, -2, -3, -4 ],   'fffffefdfffffffffffffffffffffc' ],
    [ 'Q',            [~0],                 'ffffffffffffffff' ],
    [ 'f> d>',        [ 1.5, -2 ],          '3fc00000c000000000000000' ],
    [ 'A3 Z3 a1',     [qw(a b c)],          '61202062000063' ],
    [ 'B3 b3 H3 h1',  [qw(101 110 abc f)],  'a003abc00f' ],
    [ 'w2',           [ 300, 0 ],           '822c00' ],
    [ 'n/a* C/(n)',   [ 'hi', 1, 2 ],       '000268690200010002' ],
    [ 'C x!4 C @6 C', [ 1, 2, 3 ],          '01000000020003' ],
    [ '(s)>2 x[n]',   [ 1, 2 ],             '000100020000' ],
    [ "C # one\n C",  [ 1, 2 ],             '0102' ],
);
for (@cases) {
    my ($template, $values, $hex) = @$_;
    is unpack('H*', pack $template, @$values), $hex, "pack $hex";
    is_deeply [ unpack $template, pack 'H*', $hex ], $values, "unpack $hex";
}

is pack('U2', 0xe9, 0x263a),     "\xe9\x{263a}", 'a leading U makes characters';
is pack('C0 U', 0x263a),         "\xe2\x98\xba", 'C0 makes their bytes';
is unpack('U0 H*', "\x{263a}"),  'e298ba',       'U0 reads their bytes';
is unpack('%8C*', "\xff\x02"),   1,              'a checksum';
is unpack('%32b*', "\x0f\x81"),  6,              'a count of bits';
is unpack('u', pack 'u', 'x' x 99), 'x' x 99,    'uuencoding';

ok !eval { my @all = unpack 'x2', 'a'; 1 }, 'skipping too far dies';
like $@, qr/^'x' outside of string in unpack/, 'and says so';

done_testing;
