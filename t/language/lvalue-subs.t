use strict;
use warnings;
use Test::More;

my ($scalar, @array, %hash);
sub scalar_variable : lvalue { $scalar }
sub whole_array : lvalue     { @array }
sub whole_hash : lvalue      { return %hash }
sub argument : lvalue        { shift }
sub either : lvalue          { $scalar || $hash{other} }
sub computed : lvalue        { length $scalar }

argument(scalar_variable) = 1;
is $scalar, 1, 'through one lvalue sub to another';
either = 2;
is $scalar, 2, 'through ||';
(whole_array) = 1 .. 3;
(whole_hash) = (a => 1);
is_deeply [ \@array, \%hash ], [ [ 1 .. 3 ], { a => 1 } ], 'arrays and hashes are assigned whole';

undef $scalar;
scalar_variable->[1] = 'x';
is_deeply $scalar, [ undef, 'x' ], 'autovivification';
eval { computed = 1 };
like $@, qr/^Can't return a temporary from lvalue subroutine/, 'a mere value is refused';

done_testing;
