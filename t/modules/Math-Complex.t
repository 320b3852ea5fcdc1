use strict;
use warnings;
use Test::More;
use Math::Complex;

my $z = cplx(3, 4);
is '' . $z * (1 - 2 * i), '11-2i',    'arithmetic';
is abs $z,                5,          'abs';
is '' . ~$z,              '3-4i',     'the conjugate';
is '' . sqrt(-9),         '3i',       'the root of a negative number';
is '' . cplxe(2, pi / 2), '[2,pi/2]', 'polar form';
is '' . cplx('2-i'),      '2-i',      'from a string';
cmp_ok abs(exp(pi * i) + 1), '<', 1e-12, "Euler's identity";
cmp_ok abs($_**3 - $z),      '<', 1e-12, 'a cube root' for root $z, 3;
cmp_ok abs(sin(asin($z)) - $z) + abs(cosh(acosh($z)) - $z), '<', 1e-12, 'inverses';
like eval { $z / 0 } // $@, qr/^3\+4i\/0: Division by zero/, 'division by zero';

done_testing;
