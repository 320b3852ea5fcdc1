use strict;
use warnings;
use Test::More;
use Time::Seconds;

my $span = Time::Seconds->new(ONE_DAY) + ONE_HOUR;
is $span->hours, 25, 'hours';
is +(1 - $span)->pretty, 'minus 1 day, 0 hours, 59 minutes, 59 seconds', 'pretty';

done_testing;
