use strict;
use warnings;
use Test::More;
use Math::BigRat;

my $third = Math::BigRat->new('2/6');
is $third,            '1/3',  'lowest terms';
is $third + '0.5',    '5/6',  'addition';
is 2 / $third,        6,      'division';
is $third**-2,        9,      'power';
is +(-$third)->bfloor, -1,    'bfloor';
ok $third < '1/2', 'comparison';

done_testing;
