use strict;
use warnings;
use Test::More;
use Tie::Memoize;

my $calls = 0;
tie my %scaled, 'Tie::Memoize', sub { $calls++; $_[0] =~ /^\d+\z/ ? $_[0] * $_[1] : () }, 10;
is $scaled{4} + $scaled{4}, 80, 'values are computed';
ok !exists $scaled{word} && !defined $scaled{word}, 'an empty list means no such key';
is $calls, 2, 'once for each key';

done_testing;
