# Part of Math::Complex: reading and writing numbers such as 3-4i and [2,3pi/4].
package Math::Complex;

use strict;
use warnings;

my $NUMBER =
    qr/[-+]?(?:(?:\d+(?:_\d+)*(?:\.\d*(?:_\d+)*)?|\.\d+(?:_\d+)*)(?:[eE][-+]?\d+(?:_\d+)*)?|inf)/i;
my $EPSILON = 1e-14;

my %default_display = (style => 'cartesian', polar_pretty_print => 1);

sub _tidy {
    map { ($_ // 0) =~ s/^\+//r =~ tr/_//dr } @_;
}

sub _parse_cartesian {
    local $_ = shift;
    return _tidy($1, $2) if /^\s*\(\s*($NUMBER)\s*(?:,\s*($NUMBER)\s*)?\)\s*\z/;
    my ($re, $im) = /^\s*(?:($NUMBER)\s*(?=[-+]))?($NUMBER|[-+]?)i\s*\z/ or return _tidy($_);
    return _tidy($re, $im =~ /^[-+]?\z/ ? "${im}1" : $im);
}

sub _parse_polar {
    local $_ = shift;
    return _tidy($1, $2) if /^\s*\[\s*($NUMBER)\s*(?:,\s*($NUMBER)\s*)?\]\s*\z/;
    my ($rho, $times, $over) = m{^\s*\[\s*($NUMBER)\s*,\s*([-+]?\d*)\s*pi(?:/\s*(\d+))?\s*\]\s*\z}
        or return _tidy($_);
    return (_tidy($rho), ($times =~ /\d/ ? $times : "${times}1") * pi() / ($over // 1));
}

sub _display { (%default_display, ref $_[0] ? %{ $_[0]{display} // {} } : ()) }
sub _style   { $_[0]{display} && $_[0]{display}{style} || $default_display{style} }

sub display_format {
    my ($self, @settings) = @_;
    my %display = (_display($self), @settings == 1 ? (style => @settings) : @settings);
    if (ref $self) { $self->{display} = \%display if @settings }
    else           { %default_display = %display }
    return wantarray ? %display : $display{style};
}

sub _stringify { $_[0]->_style =~ /^p/i ? $_[0]->_stringify_polar : $_[0]->_stringify_cartesian }

sub _formatter {
    my ($format) = @_;
    return sub { defined $format && $_[0] * 0 == 0 ? sprintf $format, $_[0] : $_[0] };
}

sub _stringify_cartesian {
    my ($z)    = @_;
    my $format = { _display($z) }->{format};
    my $show   = _formatter($format);
    my ($re, $im) = _parts($z);
    return '' . $show->($re || 0) if !$im;
    my $imaginary =
        (CORE::abs($im) == 1 && !defined $format ? $im < 0 ? '-' : '' : $show->($im)) . 'i';
    return $imaginary if !$re;
    return $show->($re) . ($imaginary =~ /^[-+]/ ? '' : '+') . $imaginary;
}

sub _stringify_polar {
    my ($z)     = @_;
    my %display = _display($z);
    my $show    = _formatter($display{format});
    my ($rho, $theta) = _polar_parts($z);
    return '[' . $show->($rho) . ",$theta]" if $theta * 0 != 0;
    $theta -= int($theta / pi2()) * pi2()   if CORE::abs($theta) > pi2();
    my $angle = $theta == pi() ? 'pi' : $rho == 0 || $theta == 0 ? $show->($theta) : undef;
    $angle //= _fraction_of_pi($theta) if $display{polar_pretty_print};
    return '[' . $show->($rho) . ',' . ($angle // $show->($theta)) . ']';
}

sub _fraction_of_pi {
    my ($theta) = @_;
    for my $denominator (2 .. 9) {
        my $multiple  = $theta * $denominator / pi();
        my $numerator = sprintf '%.0f', $multiple;
        next if $numerator == 0 || CORE::abs($multiple - $numerator) > $EPSILON;
        return ($numerator =~ s/^(-?)1\z/$1/r) . "pi/$denominator";
    }
    return undef;
}

1;
