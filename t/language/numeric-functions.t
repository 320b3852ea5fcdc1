use strict;
use warnings;
use Test::More;
no warnings 'portable';

is hex('0xFFFF_FFFF_FFFF_FFFF'), '18446744073709551615', 'hex is exact to 64 bits';
is join(' ', map oct, qw(17 0x1f 0b11 o7)), '15 31 3 7', 'oct reads prefixes';
is int(-7.9),                  -7,                       'int cuts toward zero';
is int(1e18),                  '1000000000000000000',    'and makes an integer';
is abs(-9223372036854775808),  '9223372036854775808',    'abs may need an unsigned integer';
ok !eval { my $n = -1; sqrt $n }, 'sqrt of a negative number dies';
like $@, qr/^Can't take sqrt of -1 /, 'and says so';

is srand(1), 1, 'srand gives its seed';
is join(' ', map int rand 1000, 1 .. 3), '41 454 834', 'rand is drand48';

ok 10**-$_ == "1e-$_" && 10**$_ == "1e$_", "10 to the power of $_" for 5, 17, 21, 100;
is sprintf('%.17g', 1.05**30), '4.3219423751506678', 'a whole power is rounded once';
is join(' ', 0.1 + 0.2, 2 / 3, -1 / 7, 1 - 1e-16, 1e-3 / 3, 1234.5678e-1 * 3),
    '0.3 0.666666666666667 -0.142857142857143 1 0.000333333333333333 370.37034', 'floats print with 15 digits';

done_testing;
