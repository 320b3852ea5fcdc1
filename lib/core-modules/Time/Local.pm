# The inverses of gmtime and localtime.
package Time::Local;

use strict;
use warnings;
use Carp     qw(croak);
use Exporter ();

our $VERSION   = '1.30';
our @ISA       = ('Exporter');
our @EXPORT    = qw(timegm timelocal);
our @EXPORT_OK = map { ("timegm_$_", "timelocal_$_") } qw(modern nocheck posix);

my $DAY          = 24 * 60 * 60;
my $MAX_DAYS     = 365 * 2**31;
my @MONTH_LENGTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31);

sub _is_leap_year { $_[0] % 4 == 0 && ($_[0] % 100 != 0 || $_[0] % 400 == 0) ? 1 : 0 }

sub _floor_divide { ($_[0] - $_[0] % $_[1]) / $_[1] }

# Days since 1970. Years are counted from March, which puts each leap day last.
sub _days_since_epoch {
    my ($day, $month, $year) = @_;
    $year += _floor_divide($month - 2, 12);
    $month = ($month - 2) % 12;
    my $leap_days = _floor_divide($year, 4) - _floor_divide($year, 100) + _floor_divide($year, 400);
    return 365 * $year + $leap_days + int((153 * $month + 2) / 5) + $day - 719_469;
}

# Years below 100 fall within fifty years of today; those below 1000 count from 1900.
sub _guess_year {
    my ($year) = @_;
    return $year        if $year >= 1000;
    return $year + 1900 if $year >= 100 || $year < 0;
    my $latest = (localtime)[5] + 1950;
    return $latest - ($latest - $year) % 100;
}

sub _check {
    my ($second, $minute, $hour, $day, $month, $year) = @_;
    croak "Month '$month' out of range 0..11" if $month > 11 || $month < 0;
    my $last_day = $MONTH_LENGTH[$month] + ($month == 1 && _is_leap_year($year));
    croak "Day '$day' out of range 1..$last_day" if $day > $last_day || $day < 1;
    croak "Hour '$hour' out of range 0..23"      if $hour > 23       || $hour < 0;
    croak "Minute '$minute' out of range 0..59"  if $minute > 59     || $minute < 0;
    croak "Second '$second' out of range 0..59"  if $second >= 60    || $second < 0;
    my $days = _days_since_epoch($day, $month, $year);
    croak 'Day too '
        . ($days > 0 ? "big - $days > $MAX_DAYS" : "small - $days < $MAX_DAYS")
        . "\nCannot handle date ($second, $minute, $hour, $day, $month, $year)"
        if abs $days > $MAX_DAYS;
    return @_;
}

sub _universal {
    my ($second, $minute, $hour, @date) = @_;
    return $second + 60 * $minute + 3600 * $hour + $DAY * _days_since_epoch(@date);
}

sub _zone_offset {
    my ($time) = @_;
    $time = int $time;
    my @fields = localtime $time;
    return _universal(@fields[ 0 .. 4 ], $fields[5] + 1900) - $time;
}

# A time that occurs twice is taken at its first occurrence, and one that a clock change skips is
# read with the offset from before the change.
sub _local {
    my $wall = _universal(@_);
    my ($before, $after) = map { _zone_offset($wall + $_) } -$DAY, $DAY;
    for my $offset ($before, $after) {
        return $wall - $offset if _zone_offset($wall - $offset) == $offset;
    }
    return $wall - $before;
}

sub timegm            { _universal(_check(@_[ 0 .. 4 ], _guess_year($_[5]))) }
sub timegm_nocheck    { _universal(@_[ 0 .. 4 ], _guess_year($_[5])) }
sub timegm_modern     { _universal(_check(@_[ 0 .. 5 ])) }
sub timegm_posix      { _universal(_check(@_[ 0 .. 4 ], $_[5] + 1900)) }
sub timelocal         { _local(_check(@_[ 0 .. 4 ], _guess_year($_[5]))) }
sub timelocal_nocheck { _local(@_[ 0 .. 4 ], _guess_year($_[5])) }
sub timelocal_modern  { _local(_check(@_[ 0 .. 5 ])) }
sub timelocal_posix   { _local(_check(@_[ 0 .. 4 ], $_[5] + 1900)) }

1;
