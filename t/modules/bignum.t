use strict;
use warnings;
use Test::More;
use bignum;

is 0.1 + 0.2,    '0.3',            'fractions are exact';
is 7 / 2,        '3.5',            'integers upgrade';
is ref(0.5 * 4), 'Math::BigInt',   'and floats downgrade';

done_testing;
