use strict;
use warnings;
use Test::More;
use Math::BigInt;
use Storable qw(dclone);

sub big { return Math::BigInt->new(@_) }

is big(2)**100, '1267650600228229401496703205376', 'power';
is join(' ', map big($_), qw(0x1f 1_000 1.5e1 1.5 -inf)), '31 1000 15 NaN -inf', 'parsing';
is join(' ', big(-7)->bdiv(2), big(-7)->btdiv(2)), '-4 1 -3 -1', 'floored and truncated division';
is big(3)->bmodpow(-1, 7),     5,          'a modular inverse';
is big(10)->bpow(40)->broot(3), '21544346900318', 'a root';
is big(1000)->blog(10),        3,          'a logarithm';
is big(-4) & 7,                4,          "bits are in two's complement";
is big(250)->to_base(36),      '6Y',       'another base';
is big(12350)->bround(3),      12400,      'rounding to even';
is dclone([ big(2)**70 ])->[0] + 1, '1180591620717411303425', 'a clone works';

my $x = big(1);
my $y = $x;
$y++;
is "$x $y", '1 2', 'operators copy before they change';

done_testing;
