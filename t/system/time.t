use strict;
use warnings;
use Test::More;

is scalar gmtime(0),     'Thu Jan  1 00:00:00 1970',  'the epoch';
is scalar gmtime(-1),    'Wed Dec 31 23:59:59 1969',  'before it';
is scalar gmtime(2**39), 'Tue Jan 25 12:18:08 19391', 'long after it';
is "@{[ gmtime 951_782_400 ]}", '0 0 0 29 1 100 2 59 0', 'a leap day';

my @cases = (
    [ 'IST-5:30',                        0,             'Thu Jan  1 05:30:00 1970' ],
    [ '<-03>3',                          0,             'Wed Dec 31 21:00:00 1969' ],
    [ 'CET-1CEST,M3.5.0,M10.5.0/3',      1_616_893_199, 'Sun Mar 28 01:59:59 2021' ],
    [ 'CET-1CEST,M3.5.0,M10.5.0/3',      1_616_893_200, 'Sun Mar 28 03:00:00 2021' ],
    [ 'AEST-10AEDT,M10.1.0,M4.1.0/3',    1_609_459_200, 'Fri Jan  1 11:00:00 2021' ],
    [ 'No/Such_Zone',                    0,             'Thu Jan  1 00:00:00 1970' ],
);
push @cases,
    [ 'America/New_York', 1_625_000_000, 'Tue Jun 29 16:53:20 2021' ],
    [ ':Europe/London',   4_118_000_000, 'Wed Jun 30 01:53:20 2100' ]
    if -e '/usr/share/zoneinfo/Europe/London';
for (@cases) {
    my ($zone, $time, $wanted) = @$_;
    local $ENV{TZ} = $zone;
    is scalar localtime($time), $wanted, "$time in $zone";
}

no warnings 'overflow';
is scalar gmtime(2**60), undef, 'a time out of range gives undef';
is scalar(() = times),   4,     'times gives four figures';

done_testing;
