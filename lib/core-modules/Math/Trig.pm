# Trigonometry: Math::Complex's functions, angle conversions, radial coordinates and great circles.
package Math::Trig;

use strict;
use warnings;
use Exporter      ();
use Math::Complex qw(:trig :pi);

our $VERSION = 1.23;
our @ISA     = ('Exporter');

my @CONVERSIONS = qw(rad2deg rad2grad deg2rad deg2grad grad2rad grad2deg);
our %EXPORT_TAGS = (
    radial => [
        map {
            my $from = $_;
            map      {"${from}_to_$_"}
                grep { $_ ne $from }
                qw(cartesian cylindrical spherical)
        } qw(cartesian cylindrical spherical)
    ],
    great_circle =>
        [ map {"great_circle_$_"} qw(distance direction bearing waypoint midpoint destination) ],
    pi => [qw(pi pi2 pi4 pip2 pip4)],
);
our @EXPORT    = (@{ $Math::Complex::EXPORT_TAGS{trig} }, @CONVERSIONS, qw(acos_real asin_real));
our @EXPORT_OK = ('Inf', map {@$_} values %EXPORT_TAGS);

sub _remainder { $_[0] - $_[1] * int($_[0] / $_[1]) }

sub rad2rad ($)   { _remainder($_[0], pi2) }
sub deg2deg ($)   { _remainder($_[0], 360) }
sub grad2grad ($) { _remainder($_[0], 400) }

# The result is wrapped into one turn unless the second argument is true.
sub _convert {
    my ($from_turn, $to_turn, $angle, $unwrapped) = @_;
    my $converted = $to_turn / $from_turn * $angle;
    return $unwrapped ? $converted : _remainder($converted, $to_turn);
}

sub rad2deg ($;$)  { _convert(pi2, 360, @_) }
sub rad2grad ($;$) { _convert(pi2, 400, @_) }
sub deg2rad ($;$)  { _convert(360, pi2, @_) }
sub deg2grad ($;$) { _convert(360, 400, @_) }
sub grad2rad ($;$) { _convert(400, pi2, @_) }
sub grad2deg ($;$) { _convert(400, 360, @_) }

sub acos_real { $_[0] >= 1 ? 0    : $_[0] <= -1 ? pi      : acos($_[0]) }
sub asin_real { $_[0] >= 1 ? pip2 : $_[0] <= -1 ? -pip2() : asin($_[0]) }

sub cartesian_to_spherical {
    my ($x, $y, $z) = @_;
    my $rho = sqrt($x * $x + $y * $y + $z * $z);
    return ($rho, atan2($y, $x), $rho ? acos_real($z / $rho) : 0);
}

sub spherical_to_cartesian {
    my ($rho, $theta, $phi) = @_;
    return ($rho * cos($theta) * sin($phi), $rho * sin($theta) * sin($phi), $rho * cos($phi));
}

sub cartesian_to_cylindrical {
    my ($x, $y, $z) = @_;
    return (sqrt($x * $x + $y * $y), atan2($y, $x), $z);
}

sub cylindrical_to_cartesian {
    my ($rho, $theta, $z) = @_;
    return ($rho * cos($theta), $rho * sin($theta), $z);
}

sub spherical_to_cylindrical {
    my ($rho, $theta) = cartesian_to_cylindrical(my @point = &spherical_to_cartesian);
    return ($rho, $_[1], $point[2]);
}

sub cylindrical_to_spherical { cartesian_to_spherical(&cylindrical_to_cartesian) }

# In the functions below theta is the longitude and phi the angle from the north pole.
sub great_circle_distance {
    my ($theta0, $phi0, $theta1, $phi1, $radius) = @_;
    my ($from, $to) = (pip2 - $phi0, pip2 - $phi1);
    return ($radius // 1)
        * acos_real(cos($from) * cos($to) * cos($theta0 - $theta1) + sin($from) * sin($to));
}

sub great_circle_direction {
    my ($theta0, $phi0, $theta1, $phi1) = @_;
    my ($from, $to, $apart) = (pip2 - $phi0, pip2 - $phi1, $theta0 - $theta1);
    my $westward =
        atan2(sin($apart) * cos($to), cos($from) * sin($to) - sin($from) * cos($to) * cos($apart));
    return rad2rad(pi2 - $westward);
}

sub great_circle_bearing {&great_circle_direction}

sub great_circle_waypoint {
    my ($theta0, $phi0, $theta1, $phi1, $fraction) = @_;
    $fraction //= 0.5;
    my $arc = great_circle_distance($theta0, $phi0, $theta1, $phi1);
    return undef            if $arc == pi;
    return ($theta0, $phi0) if sin($arc) == 0;
    my @from = spherical_to_cartesian(sin((1 - $fraction) * $arc) / sin($arc), $theta0, $phi0);
    my @to   = spherical_to_cartesian(sin($fraction * $arc) / sin($arc),       $theta1, $phi1);
    return (cartesian_to_spherical(map { $from[$_] + $to[$_] } 0 .. 2))[ 1, 2 ];
}

sub great_circle_midpoint { great_circle_waypoint(@_[ 0 .. 3 ], 0.5) }

# Returns the longitude, the latitude (not phi) and the final direction.
sub great_circle_destination {
    my ($theta0, $phi0, $direction, $arc) = @_;
    my $from   = pip2 - $phi0;
    my $to     = asin_real(sin($from) * cos($arc) + cos($from) * sin($arc) * cos($direction));
    my $theta1 = $theta0
        + atan2(sin($direction) * sin($arc) * cos($from), cos($arc) - sin($from) * sin($to));
    my $final = great_circle_bearing($theta1, $to, $theta0, $phi0) + pi;
    return ($theta1, $to, $final > pi2 ? $final - pi2 : $final);
}

1;
