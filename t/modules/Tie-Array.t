use strict;
use warnings;
use Test::More;
use Tie::Array;

package Minimal {
    our @ISA = 'Tie::Array';
    sub TIEARRAY  { bless [] }
    sub FETCH     { $_[0][ $_[1] ] }
    sub STORE     { $_[0][ $_[1] ] = $_[2] }
    sub FETCHSIZE { scalar @{ $_[0] } }
    sub STORESIZE { $#{ $_[0] } = $_[1] - 1 }
}

for my $class (qw(Minimal Tie::StdArray)) {
    tie(my @array, $class);
    @array = 1 .. 5;
    push @array, 6;
    unshift @array, 0;
    is_deeply [ pop @array, shift @array ],       [ 6, 0 ],   "$class: both ends";
    is_deeply [ splice @array, 1, 2, qw(a b c) ], [ 2, 3 ],   "$class: splice grows";
    is_deeply [ splice @array, -3, -1 ],          [ 'c', 4 ], "$class: splice shrinks";
    is "@array", '1 a b 5', "$class: what is left";
}

done_testing;
