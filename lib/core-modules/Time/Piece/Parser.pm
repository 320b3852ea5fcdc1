# Time::Piece's strptime: reads the fields of a date from text, by a format.
package Time::Piece::Parser;
use strict;
use warnings;

my %SHORTHAND = (
    c => '%a %d %b %Y %H:%M:%S',
    D => '%m/%d/%y',
    F => '%Y-%m-%d',
    r => '%H:%M:%S %p',
    R => '%H:%M',
    T => '%H:%M:%S',
    x => '%a %d %b %Y',
    X => '%H:%M:%S %p',
);

# By letter: the field, the most digits it has, and its greatest value.
my %NUMBERS = (
    S => [ sec     => 2, 60 ],
    M => [ min     => 2, 59 ],
    d => [ mday    => 2, 31 ],
    e => [ mday    => 2, 31 ],
    m => [ mon     => 2, 12 ],
    j => [ yday    => 3, 366 ],
    Y => [ year    => 4, 9999 ],
    y => [ yy      => 2, 99 ],
    C => [ century => 2, 99 ],
    w => [ ignored => 1, 6 ],
    u => [ ignored => 1, 7 ],
    (map { $_ => [ hour    => 2, 24 ] } qw(H k)),
    (map { $_ => [ hour    => 2, 12 ] } qw(I l)),
    (map { $_ => [ ignored => 2, 53 ] } qw(U V W)),
);

# The readers below match in $_, from its pos, and give false if the text does not fit.

sub _number {
    my ($date, $field, $digits, $most) = @_;
    return if !/\G\s*([0-9]{1,$digits})/gc;
    my $number = $1 + 0;
    return if $number > $most || !$number && $field =~ /\A(?:mon|yday)\z/;
    return if $field eq 'year' && $number < 1900;
    ($field, $number) = (year => $number + ($number < 69 ? 2000 : 1900)) if $field eq 'yy';
    ($field, $number) = (year => $number * 100) if $field eq 'century';
    ($field, $number, $date->{mon}) = (mday => $number, 1) if $field eq 'yday';
    $date->{$field} = $number;
    return 1;
}

# The number, from 1, of the name that comes next.
sub _name {
    for my $names (@_) {
        for my $index (keys @$names) {
            return $index + 1 if /\G\Q$names->[$index]\E/gci;
        }
    }
    return;
}

sub _field {
    my ($date, $letter, $locale) = @_;
    return _number($date, @{ $NUMBERS{$letter} })             if $NUMBERS{$letter};
    return _name(@$locale{qw(weekday wday)})                  if $letter =~ /[aA]/;
    return $date->{mon} = _name(@$locale{qw(month mon)})      if $letter =~ /[bBh]/;
    return /\G\s*/gc || 1                                     if $letter =~ /[nt]/;
    return scalar /\G%/gc                                     if $letter eq '%';
    if ($letter =~ /[pP]/) {
        return if !/\G([AP])M/gci || $date->{hour} > 12;
        $date->{hour} = $date->{hour} % 12 + (uc $1 eq 'P' ? 12 : 0);
    }
    elsif ($letter eq 's') {
        return if !/\G\s*(-?[0-9]+)/gc;
        @$date{qw(sec offset)} = ($1, 0);
    }
    elsif ($letter eq 'z') {
        return if !/\G([+-])([0-9]{2}):?([0-9]{2})?/gc;
        $date->{offset} = "${1}1" * ($2 * 3600 + ($3 // 0) * 60);
    }
    elsif ($letter eq 'Z') {
        $date->{offset} //= 0 if /\G([A-Z]+)/gc && $1 eq 'GMT';
    }
    return 1;
}

# Gives the fields and the text left over, or nothing. `offset` is there if the text fixed the zone.
sub parse {
    my ($text, $format, $locale) = @_;
    my %date = (sec => 0, min => 0, hour => 0, mday => 1, mon => 1, year => 1970);
    $format =~ s{%[EO]?(.)}{$SHORTHAND{$1} // "%$1"}gse;
    local $_ = "$text";
    pos = 0;
    for my $token ($format =~ /%.|./gs) {
        last if pos == length;
        if    (length $token == 2) { _field(\%date, substr($token, 1), $locale) or return }
        elsif ($token =~ /\s/)     { /\G\s+/gc }
        else                       { /\G\Q$token/gc or return }
    }
    return (\%date, substr $_, pos);
}

1;
