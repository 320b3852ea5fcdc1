use strict;
use warnings;
use Test::More;
use Tie::RefHash;

my $key = [];
tie my %hash, 'Tie::RefHash', $key => 'reference', plain => 'string';
is $hash{$key}, 'reference', 'fetch by reference';
ok !exists $hash{"$key"}, 'its string is another key';
is_deeply [ sort map {ref} keys %hash ], [ '', 'ARRAY' ], 'keys come back as references';
is delete $hash{$key}, 'reference', 'delete';

tie my %nested, 'Tie::RefHash::Nestable';
$nested{$key}{$key} = 1;
is ref((keys %{ $nested{$key} })[0]), 'ARRAY', 'inner hashes are tied too';

done_testing;
