# localtime and gmtime as objects: their nine fields, then the epoch and whether it is local time.
package Time::Piece;
use strict;
use warnings;
use Carp ();
use Exporter ();
use Time::Local ();
use Time::Seconds;

our $VERSION     = '1.3401';
our @EXPORT      = qw(localtime gmtime);
our %EXPORT_TAGS = (':override' => 'internal');

use constant {
    c_sec     => 0,
    c_min     => 1,
    c_hour    => 2,
    c_mday    => 3,
    c_mon     => 4,
    c_year    => 5,
    c_wday    => 6,
    c_yday    => 7,
    c_isdst   => 8,
    c_epoch   => 9,
    c_islocal => 10,
};

use overload
  '""'     => \&cdate,
  'cmp'    => \&str_compare,
  '-'      => \&subtract,
  '+'      => \&add,
  '<=>'    => \&compare,
  fallback => undef;

my ($date_separator, $time_separator, $locale) = ('-', ':');

sub _default_locale {
    my @months = qw(January February March April May June July August September October November
      December);
    my @days = map { "${_}day" } qw(Sun Mon Tues Wednes Thurs Fri Satur);
    return $locale = {
        month   => \@months,
        weekday => \@days,
        mon     => [ map { substr $_, 0, 3 } @months ],
        wday    => [ map { substr $_, 0, 3 } @days ],
    };
}

# Programs call this after changing TZ, which here takes effect by itself.
sub _tzset { require POSIX; POSIX::tzset() }

sub _locale    { return $locale }
sub _names     { return $locale // _default_locale() }
sub use_locale { return _default_locale() }

sub import {
    my ($class, @names) = @_;
    my $target = (grep { $_ eq ':override' } @names) ? 'CORE::GLOBAL' : caller;
    $class->export($target, @EXPORT, grep { $_ ne ':override' } @names);
}

sub export {
    my ($class, $target, @names) = @_;
    no strict 'refs';
    no warnings 'redefine';
    for my $name (@names) {
        *{"${target}::$name"} =
          $class->can($name) || Carp::croak(qq{"$name" is not exported by the $class module});
    }
}

sub _is_piece { return ref $_[0] && UNIVERSAL::isa($_[0], __PACKAGE__) }

# In list context, the plain fields, as the built-in functions give them.
sub _mktime {
    my ($class, $time, $is_local) = @_;
    $time = $time->epoch                if _is_piece($time);
    $time = _epoch_of($time, $is_local) if ref $time eq 'ARRAY';
    $time = "$time" if ref $time;
    my @fields = $is_local ? CORE::localtime $time : CORE::gmtime $time;
    return wantarray ? @fields : bless [ @fields, $time, $is_local ], ref $class || $class;
}

# Fields beyond their range carry over, so the 31st of February is in March.
sub _epoch_of {
    my ($fields, $is_local) = @_;
    my ($sec, $min, $hour, $mday, $mon, $year) = @$fields;
    $year += 1900 + ($mon - $mon % 12) / 12;
    my $epoch = Time::Local::timegm_modern(0, 0, 0, 1, $mon % 12, $year);
    $epoch += ((($mday - 1) * 24 + $hour) * 60 + $min) * 60 + $sec;
    return $is_local ? Time::Local::timelocal_posix((CORE::gmtime $epoch)[ 0 .. 5 ]) : $epoch;
}

sub _construct {
    my ($is_local, @args) = @_;
    my $is_method = defined $args[0] && length $args[0] && UNIVERSAL::isa($args[0], __PACKAGE__);
    my $class     = $is_method ? shift @args : __PACKAGE__;
    return $class->_mktime($args[0] // CORE::time, $is_local);
}

sub localtime { return _construct(1, @_) }
sub gmtime    { return _construct(0, @_) }

sub new {
    my ($class, $time) = @_;
    my $model = _is_piece($time) ? $time : _is_piece($class) && !defined $time ? $class : undef;
    return scalar $class->_mktime($model // $time // CORE::time, $model ? $model->[c_islocal] : 1);
}

sub parse {
    my ($class, @fields) = @_;
    warnings::warnif(deprecated => 'parse() is deprecated, use strptime() instead.');
    @fields = reverse +($fields[0] // '') =~ /(\d+)-(\d+)-(\d+)\D(\d+):(\d+):(\d+)/ if @fields < 2;
    return $class->new(Time::Local::timelocal(@fields));
}

my %FIELD_NAMES = (
    c_sec()   => [qw(sec second)],
    c_min()   => [qw(min minute)],
    c_hour()  => [qw(hour)],
    c_mday()  => [qw(mday day_of_month)],
    c_mon()   => [qw(_mon)],
    c_year()  => [qw(_year)],
    c_wday()  => [qw(_wday day_of_week)],
    c_yday()  => [qw(yday day_of_year)],
    c_isdst() => [qw(isdst daylight_savings)],
);
for my $index (keys %FIELD_NAMES) {
    no strict 'refs';
    *$_ = sub { $_[0][$index] } for @{ $FIELD_NAMES{$index} };
}

sub mon   { return $_[0][c_mon] + 1 }
sub year  { return $_[0][c_year] + 1900 }
sub wday  { return $_[0][c_wday] + 1 }
sub yy    { return sprintf '%02d', $_[0][c_year] % 100 }
sub epoch { return $_[0][c_epoch] //= _epoch_of($_[0], $_[0][c_islocal]) }

sub _name {
    my ($list, $field, $self, @names) = @_;
    return (@names ? \@names : _names()->{$list})->[ $self->[$field] ];
}

sub monname   { return _name(mon     => c_mon,  @_) }
sub month     { return _name(mon     => c_mon,  @_) }
sub fullmonth { return _name(month   => c_mon,  @_) }
sub wdayname  { return _name(wday    => c_wday, @_) }
sub day       { return _name(wday    => c_wday, @_) }
sub fullday   { return _name(weekday => c_wday, @_) }

sub _name_list {
    my ($list, @names) = @_;
    shift @names if @names && UNIVERSAL::isa($names[0], __PACKAGE__);
    my @old = @{ _names()->{$list} };
    _names()->{$list} = \@names if @names;
    return @old;
}

sub day_list { return _name_list(wday => @_) }
sub mon_list { return _name_list(mon  => @_) }

sub _separator {
    my ($setting, @args) = @_;
    shift @args if @args && length $args[0] && UNIVERSAL::isa($args[0], __PACKAGE__);
    my $old = $$setting;
    $$setting = $args[0] if @args;
    return $old;
}

sub time_separator { return _separator(\$time_separator, @_) }
sub date_separator { return _separator(\$date_separator, @_) }

sub _two_digits { return map { sprintf '%02d', $_ } @_ }

sub hms  { return join $_[1] // $time_separator, _two_digits(@{ $_[0] }[ c_hour, c_min, c_sec ]) }
sub ymd  { return join $_[1] // $date_separator, $_[0]->year, _two_digits($_[0]->mon, $_[0]->mday) }
sub mdy  { return join $_[1] // $date_separator, _two_digits($_[0]->mon, $_[0]->mday), $_[0]->year }
sub dmy  { return join $_[1] // $date_separator, _two_digits($_[0]->mday, $_[0]->mon), $_[0]->year }
sub time { return shift->hms(@_) }
sub date { return shift->ymd(@_) }

sub datetime {
    my ($self, %separators) = @_;
    return join $separators{T} // 'T', $self->ymd($separators{date}), $self->hms($separators{time});
}

sub cdate {
    my ($self) = @_;
    return scalar($self->[c_islocal] ? CORE::localtime $self->epoch : CORE::gmtime $self->epoch);
}

sub tzoffset {
    my ($self) = @_;
    return Time::Seconds->new($self->[c_islocal] ? _epoch_of($self, 0) - int $self->epoch : 0);
}

sub julian_day { return $_[0]->epoch / ONE_DAY + 2_440_587.5 }
sub mjd        { return $_[0]->julian_day - 2_400_000.5 }

# ISO 8601: a week belongs to the year that has its Thursday.
sub week {
    my ($self) = @_;
    my $thursday = _epoch_of($self, 0) + (3 - ($self->[c_wday] + 6) % 7) * ONE_DAY;
    return 1 + int((CORE::gmtime $thursday)[c_yday] / 7);
}

sub is_leap_year {
    my $year = $_[0]->year;
    return $year % 4 == 0 && ($year % 100 != 0 || $year % 400 == 0) ? 1 : 0;
}

sub month_last_day {
    my ($self) = @_;
    return (31, 28 + $self->is_leap_year, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)[ $self->[c_mon] ];
}

sub strftime {
    my ($self, $format) = @_;
    my %fixed = (s => $self->epoch, $self->[c_islocal] ? () : (Z => 'UTC', z => '+0000'));
    @fixed{qw(c x X r)} = ('%a %d %b %Y %H:%M:%S', '%a %d %b %Y', ('%H:%M:%S') x 2);
    require POSIX;
    $format = ($format // '%a, %d %b %Y %H:%M:%S %Z') =~ s{%(.)}{$fixed{$1} // "%$1"}gser;
    return POSIX::strftime($format, @$self[ c_sec .. c_isdst ]);
}

sub strptime {
    my ($invocant, $text, $format) = @_;
    require Time::Piece::Parser;
    my ($date, $rest) =
      Time::Piece::Parser::parse($text, $format // '%a, %d %b %Y %H:%M:%S %Z', _names());
    Carp::croak('Error parsing time') if !$date;
    if (length $rest) {
        Carp::carp("Garbage at end of string in strptime: $rest");
        Carp::carp('Perhaps a format flag did not match the actual input? '
              . 'Verify that the date actually matches the input.');
    }
    my $is_local = ref $invocant ? $invocant->[c_islocal] : 0;
    my @fields   = (@$date{qw(sec min hour mday)}, $date->{mon} - 1, $date->{year} - 1900);
    my $time     = defined $date->{offset} ? _epoch_of(\@fields, 0) - $date->{offset} : \@fields;
    return scalar $invocant->_mktime($time, $is_local);
}

sub _moved { return scalar $_[0]->_mktime($_[1], $_[0][c_islocal]) }

sub _seconds { return ref $_[0] && UNIVERSAL::isa($_[0], 'Time::Seconds') ? $_[0]->seconds : $_[0] }

sub add {
    my ($self, $span) = @_;
    Carp::croak("Invalid rhs of addition: $span") if _is_piece($span);
    return $self->_moved($self->epoch + _seconds($span));
}

sub subtract {
    my ($self, $other, $swapped) = @_;
    return _seconds($other) - "$self"                       if $swapped;
    return Time::Seconds->new($self->epoch - $other->epoch) if _is_piece($other);
    return $self->_moved($self->epoch - _seconds($other));
}

sub compare {
    my ($self, $other, $swapped) = @_;
    return ($self->epoch <=> (_is_piece($other) ? $other->epoch : $other)) * ($swapped ? -1 : 1);
}

sub str_compare { return ($_[0]->cdate cmp "$_[1]") * ($_[2] ? -1 : 1) }

sub add_months {
    my ($self, $months) = @_;
    Carp::croak('add_months requires a number of months') if !defined $months;
    return $self->_moved([ @$self[ c_sec .. c_mday ], $self->[c_mon] + $months, $self->[c_year] ]);
}

sub add_years { return $_[0]->add_months(12 * $_[1]) }

sub truncate {
    my ($self, %options) = @_;
    return $self if !exists $options{to};
    my %cleared = qw(second 0 minute 1 hour 2 day 3 month 4 quarter 4 year 5);
    my $count   = $cleared{ $options{to} }
      // Carp::croak("Invalid value of 'to' parameter: $options{to}");
    my @fields  = ((0, 0, 0, 1, 0)[ 0 .. $count - 1 ], @$self[ $count .. c_year ]);
    $fields[c_mon] -= $fields[c_mon] % 3 if $options{to} eq 'quarter';
    return $self->_moved(\@fields);
}

1;
