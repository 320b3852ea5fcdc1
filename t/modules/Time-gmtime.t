use strict;
use warnings;
use Test::More;
use Time::gmtime qw(:FIELDS);
use Time::localtime;

my $time = gmtime 86_400 * 365;
isa_ok $time, 'Time::tm';
is join(' ', map { $time->$_ } qw(year mon mday wday)), '71 0 1 5', 'fields by name';
is $tm_year,                                            71,         'and as variables';
is gmctime(0),                                          'Thu Jan  1 00:00:00 1970', 'gmctime';
is localtime(1e9)->min, (CORE::localtime 1e9)[1],       'Time::localtime';
is ctime(1e9),                                          scalar CORE::localtime 1e9, 'ctime';

done_testing;
