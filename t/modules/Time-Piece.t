use strict;
use warnings;
use Test::More;
use Time::Piece;

my $time = gmtime 951_827_696;
is $time->datetime, '2000-02-29T12:34:56', 'datetime';
is join(' ', map $time->$_, qw(fullday monname yday week month_last_day)), 'Tuesday Feb 59 9 29',
  'fields';
is $time->strftime,               'Tue, 29 Feb 2000 12:34:56 UTC', 'strftime';
is $time->add_years(1)->ymd,      '2001-03-01',                    'days carry over';
is $time->truncate(to => 'quarter')->datetime, '2000-01-01T00:00:00', 'truncate';

my $parsed = Time::Piece->strptime('29 feb 00 1:34 PM +0100', '%d %b %y %I:%M %p %z');
is +($time - $parsed)->seconds, 56, 'strptime, and a difference';
ok !eval { Time::Piece->strptime('x', '%d') }, 'bad input dies';

done_testing;
