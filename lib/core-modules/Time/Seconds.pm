# A span of time, in seconds.
package Time::Seconds;
use strict;
use warnings;
use Exporter 'import';

our $VERSION = '1.3401';

my %SPANS;

BEGIN {
    %SPANS = (
        ONE_MINUTE          => 60,
        ONE_HOUR            => 3_600,
        ONE_DAY             => 86_400,
        ONE_WEEK            => 604_800,
        ONE_MONTH           => 2_629_744,
        ONE_YEAR            => 31_556_930,
        ONE_FINANCIAL_MONTH => 2_592_000,
        LEAP_YEAR           => 31_622_400,
        NON_LEAP_YEAR       => 31_536_000,
    );
}
use constant { %SPANS, cs_sec => 0, cs_mon => 1 };

our @EXPORT    = sort keys %SPANS;
our @EXPORT_OK = qw(cs_sec cs_mon);

use overload
  '0+'     => \&seconds,
  '""'     => \&seconds,
  '<=>'    => \&compare,
  '+'      => \&add,
  '-'      => \&subtract,
  '+='     => \&add_to,
  '-='     => \&subtract_from,
  '='      => \&copy,
  fallback => 1;

sub new {
    my ($class, $seconds) = @_;
    $seconds //= 0;
    return bless \$seconds, $class;
}

sub _count {
    my ($operand) = @_;
    return $operand if !ref $operand;
    return $$operand if UNIVERSAL::isa($operand, __PACKAGE__);
    die "Can't use non Seconds object in operator overload";
}

sub compare  { return (${ $_[0] } <=> _count($_[1])) * ($_[2] ? -1 : 1) }
sub add      { return __PACKAGE__->new(${ $_[0] } + _count($_[1])) }
sub subtract { return __PACKAGE__->new((${ $_[0] } - _count($_[1])) * ($_[2] ? -1 : 1)) }
sub copy     { return __PACKAGE__->new(${ $_[0] }) }

sub add_to        { ${ $_[0] } += _count($_[1]); return $_[0] }
sub subtract_from { ${ $_[0] } -= _count($_[1]); return $_[0] }

sub seconds          { return ${ $_[0] } }
sub minutes          { return $_[0]->seconds / 60 }
sub hours            { return $_[0]->minutes / 60 }
sub days             { return $_[0]->hours / 24 }
sub weeks            { return $_[0]->days / 7 }
sub months           { return $_[0]->days / 30.4368541 }
sub financial_months { return $_[0]->days / 30 }
sub years            { return $_[0]->days / 365.24225 }

sub pretty {
    my ($self) = @_;
    my $rest = abs $self->seconds;
    my @parts;
    for ([ day => ONE_DAY ], [ hour => ONE_HOUR ], [ minute => ONE_MINUTE ], [ second => 1 ]) {
        my ($name, $unit) = @$_;
        my $count = int($rest / $unit);
        $rest -= $count * $unit;
        push @parts, "$count $name" . ($count == 1 ? '' : 's') if $count || @parts || $unit == 1;
    }
    return ($self->seconds < 0 ? 'minus ' : '') . join ', ', @parts;
}

1;
