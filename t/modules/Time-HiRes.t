use strict;
use warnings;
use Test::More;
use File::Temp ();
use Time::HiRes qw(time usleep ualarm sleep tv_interval clock_gettime CLOCK_MONOTONIC stat utime);

cmp_ok abs(time - CORE::time), '<', 60, 'time agrees with the built-in';
my $before = clock_gettime CLOCK_MONOTONIC;
usleep 20_000;
cmp_ok clock_gettime(CLOCK_MONOTONIC) - $before, '>=', 0.02, 'usleep sleeps long enough';
is tv_interval([ 1, 750_000 ], [ 3, 0 ]), 1.25, 'tv_interval';
like eval { sleep -1 } // $@, qr/negative time not invented yet/, 'no sleeping backwards';

my $rings = 0;
local $SIG{ALRM} = sub { ualarm 0 if ++$rings == 3 };
ualarm 5000, 5000;
sleep 1 while $rings < 3;
is $rings, 3, 'a timer repeats';

my $file = File::Temp->new;
utime 1.5, 2.25, "$file";
is "@{[ (stat qq($file))[ 8, 9 ] ]}", '1.5 2.25', 'file times have fractions';

done_testing;
