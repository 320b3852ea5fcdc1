use strict;
use warnings;
use Test::More;
use Math::BigFloat;

sub big { return Math::BigFloat->new(@_) }

is big('0.1') + '0.2', '0.3', 'decimals are exact';
is big(2) / 3, '0.' . 6 x 39 . 7, 'division keeps 40 digits';
is big(2)->bsqrt(20),       '1.4142135623730950488', 'bsqrt';
is big(1)->bexp(20),        '2.7182818284590452354', 'bexp';
is big(8)->blog(2),         3,                       'an exact logarithm';
is big(3)->bsin(10),        '0.1411200081',          'bsin';
is +Math::BigFloat->bpi(20), '3.1415926535897932385', 'bpi';
is big('1.5')->bfround(-3) * 2, '3.000',             'precision carries over and pads';
is big('1234.5')->bnstr,    '1.2345e+3',             'notation';
is unpack('H*', big('0.1')->to_ieee754('binary64')), '3fb999999999999a', 'IEEE 754';

done_testing;
