use strict;
use warnings;
use Test::More;
use Benchmark qw(:all);

our $runs = 0;
is timeit(3, sub { $runs++ })->iters, 3, 'iterations are recorded';
timeit(4, '$runs++');
is $runs, 7, "code and strings run, in the caller's package";

my $slow = bless [ 2, 1.5, 0.5, 0, 0, 100 ], 'Benchmark';
my $fast = bless [ 1, 1,   0,   0, 0, 100 ], 'Benchmark';
is timestr($slow), ' 2 wallclock secs ( 1.50 usr +  0.50 sys =  2.00 CPU) @ 50.00/s (n=100)',
    'timestr';
is timesum($slow, $fast)->cpu_a,  3, 'timesum';
is timediff($slow, $fast)->cpu_a, 1, 'timediff';
is_deeply cmpthese({ slow => $slow, fast => $fast }, 'none'),
    [ [ '', qw(Rate slow fast) ], [qw(slow 50.0/s -- -50%)], [qw(fast 100.0/s 100% --)] ],
    'the chart';

done_testing;
