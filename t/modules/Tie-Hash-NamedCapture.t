use strict;
use warnings;
use Test::More;
use Tie::Hash::NamedCapture;

tie my %first, 'Tie::Hash::NamedCapture';
tie my %all, 'Tie::Hash::NamedCapture', all => 1;
'ab' =~ /(?<x>a)(?<x>b)(?<y>c)?/;
is_deeply {%first}, { x => 'a' }, 'like %+';
is_deeply {%all}, { x => [qw(a b)], y => [undef] }, 'like %-';
ok !eval { delete $first{x}; 1 }, 'read-only';

done_testing;
