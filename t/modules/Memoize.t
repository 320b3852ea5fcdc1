use strict;
use warnings;
use Test::More;
use Memoize qw(memoize unmemoize flush_cache);
use Memoize::Expire;

my $calls = 0;
sub counted { ++$calls }

memoize 'counted';
is_deeply [ map { scalar counted($_) } qw(a a b) ], [ 1, 1, 2 ], 'results are remembered';
is_deeply [ counted('a') ],                         [3],         'list context has its own cache';
flush_cache 'counted';
is scalar counted('a'), 4, 'flush_cache';
unmemoize 'counted';
is scalar counted('a'), 5, 'unmemoize';

my $folded = memoize \&counted, NORMALIZER => sub { lc shift }, LIST_CACHE => 'FAULT';
is scalar $folded->('A'), scalar $folded->('a'), 'a normalizer';
like eval { () = $folded->('a'); 1 } // $@, qr/forbidden list context/, 'FAULT';

tie my %cache, 'Memoize::Expire', NUM_USES => 2;
my $expiring = memoize \&counted, SCALAR_CACHE => [ HASH => \%cache ];
$calls = 0;
is_deeply [ map { scalar $expiring->() } 1 .. 3 ], [ 1, 1, 2 ], 'entries expire';

done_testing;
