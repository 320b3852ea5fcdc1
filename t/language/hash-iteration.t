use strict;
use warnings;
use Test::More;

my %hash = map { $_ => 1 } 'a' .. 'f';
my $warning;
local $SIG{__WARN__} = sub { $warning = shift };
while (my $key = each %hash) { $hash{"$key$key"} = 1 }
like $warning, qr/^Use of each\(\) on hash after insertion/, 'adding keys warns, and the loop ends';

my @left;
sub Watcher::DESTROY { push @left, scalar keys %hash }
%hash = map { $_ => bless [], 'Watcher' } 1 .. 3;
undef %hash;
is "@left", '2 1 0', 'during undef, a destructor sees the keys that are left';

my $element = \$hash{key};
is \delete $hash{key}, $element, 'delete gives the element itself';

done_testing;
