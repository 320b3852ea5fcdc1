use strict;
use warnings;
use Test::More;
use Tie::Scalar;

package Doubler {
    our @ISA = 'Tie::StdScalar'; sub FETCH { 2 * $_[0]->SUPER::FETCH }
}

package Bare { our @ISA = 'Tie::Scalar' }

tie my $number, 'Doubler', 4;
is $number, 8, 'tie takes the first value';
$number = 10;
is $number, 20, 'a subclass overrides FETCH';
eval { tie my $other, 'Bare' };
like $@, qr/^Bare must define either a TIESCALAR\(\) or a new\(\) method/, 'no constructor';
eval { bless([], 'Bare')->STORE(1) };
like $@, qr/^Bare doesn't define a STORE method/, 'no STORE';

done_testing;
