# Part of Math::Complex: the circular and hyperbolic functions and their inverses. A real argument
# gives a plain number wherever the result is real.
package Math::Complex;

use strict;
use warnings;
no warnings 'syntax';

sub cos {
    my ($z) = @_ ? @_ : $_;
    return CORE::cos($z) if !ref $z;
    my ($x, $y) = _parts($z);
    return _from_cartesian($z, CORE::cos($x) * cosh($y), -CORE::sin($x) * sinh($y));
}

sub sin {
    my ($z) = @_ ? @_ : $_;
    return CORE::sin($z) if !ref $z;
    my ($x, $y) = _parts($z);
    return _from_cartesian($z, CORE::sin($x) * cosh($y), CORE::cos($x) * sinh($y));
}

sub cosh {
    my ($z) = @_;
    if (!ref $z) {
        my $power = CORE::exp($z);
        return $power ? ($power + 1 / $power) / 2 : Inf();
    }
    my ($x, $y) = _parts($z);
    return _from_cartesian($z, CORE::cos($y) * cosh($x), CORE::sin($y) * sinh($x));
}

sub sinh {
    my ($z) = @_;
    if (!ref $z) {
        my $power = CORE::exp($z);
        return $power ? ($power - 1 / $power) / 2 : -Inf();
    }
    my ($x, $y) = _parts($z);
    return _from_cartesian($z, CORE::cos($y) * sinh($x), CORE::sin($y) * cosh($x));
}

sub _ratio {
    my ($name, $z, $dividend, $divisor_name, $divisor) = @_;
    _divide_by_zero("$name($z)", "$divisor_name($z)") if $divisor == 0;
    return $dividend / $divisor;
}

sub tan  { _ratio(tan  => $_[0], &sin($_[0]), cos  => &cos($_[0])) }
sub cot  { _ratio(cot  => $_[0], &cos($_[0]), sin  => &sin($_[0])) }
sub sec  { _ratio(sec  => $_[0], 1,           cos  => &cos($_[0])) }
sub csc  { _ratio(csc  => $_[0], 1,           sin  => &sin($_[0])) }
sub sech { _ratio(sech => $_[0], 1,           cosh => cosh($_[0])) }
sub csch { _ratio(csch => $_[0], 1,           sinh => sinh($_[0])) }

# Far from zero both halves are equal or infinite.
sub _hyperbolic_ratio {
    my ($name, $z, $dividend, $divisor_name, $divisor) = @_;
    return 1  if $dividend == $divisor;
    return -1 if $dividend == -$divisor;
    return _ratio(@_);
}

sub tanh { _hyperbolic_ratio(tanh => $_[0], sinh($_[0]), cosh => cosh($_[0])) }
sub coth { _hyperbolic_ratio(coth => $_[0], cosh($_[0]), sinh => sinh($_[0])) }

# The sine of asin's real part, and its imaginary part: from the distances to -1 and 1.
sub _elliptic_coordinates {
    my ($x,     $y)     = _parts(shift);
    my ($left,  $right) = map { CORE::sqrt(($x + $_)**2 + $y * $y) } 1, -1;
    my ($major, $sine)  = (($left + $right) / 2, ($left - $right) / 2);
    $major = 1           if $major < 1;
    $sine  = $sine <=> 0 if CORE::abs($sine) > 1;
    my $height = CORE::log($major + CORE::sqrt($major * $major - 1));
    return ($sine, $y > 0 || $y == 0 && $x < -1 ? $height : -$height);
}

sub asin {
    my ($z) = @_;
    return CORE::atan2($z, CORE::sqrt(1 - $z * $z)) if !ref $z && CORE::abs($z) <= 1;
    return 0                                        if $z == 0;
    my ($sine, $height) = _elliptic_coordinates($z);
    return _from_cartesian($z, asin($sine), $height);
}

sub acos {
    my ($z) = @_;
    return CORE::atan2(CORE::sqrt(1 - $z * $z), $z) if !ref $z && CORE::abs($z) <= 1;
    return 0                                        if $z == 1;
    my ($cosine, $height) = _elliptic_coordinates($z);
    return _from_cartesian($z, acos($cosine), -$height);
}

sub atan {
    my ($z) = @_;
    return CORE::atan2($z, 1)      if !ref $z;
    return 0                       if $z == 0;
    _divide_by_zero('atan(i)')     if $z == i();
    _logarithm_of_zero('atan(-i)') if -$z == i();
    return i() / 2 * &log((i() + $z) / (i() - $z));
}

sub atan2 {
    my ($y, $x) = @_;
    return CORE::atan2(Re($y), Re($x)) if Im($y) == 0 && Im($x) == 0;
    my $norm = $y * $y + $x * $x;
    _divide_by_zero('atan2') if $norm == 0;
    return -i() * &log(($x + $y * i()) / &sqrt($norm));
}

sub _reciprocal {
    my ($name, $z) = @_;
    _divide_by_zero("$name($z)", $z) if $z == 0;
    return 1 / $z;
}

sub asec  { acos(_reciprocal(asec => @_)) }
sub acsc  { asin(_reciprocal(acsc => @_)) }
sub asech { acosh(_reciprocal(asech => @_)) }
sub acsch { asinh(_reciprocal(acsch => @_)) }

sub acot {
    my ($z) = @_;
    _divide_by_zero('acot(0)')                  if $z == 0;
    return CORE::atan2($z <=> 0, CORE::abs($z)) if !ref $z;
    _divide_by_zero('acot(i)')                  if $z == i();
    _logarithm_of_zero('acot(-i)')              if -$z == i();
    return atan(1 / $z);
}

sub acosh {
    my ($z) = @_;
    my ($x, $y) = _parts($z);
    if ($y == 0) {
        return CORE::log($x + CORE::sqrt($x * $x - 1)) if $x >= 1;
        return cplx(0, acos($x)) if $x > -1;
        return cplx(acosh(-$x), pi());
    }
    return &log($z + &sqrt($z + 1) * &sqrt($z - 1));
}

sub asinh {
    my ($z) = @_;

    # The function is odd, and the sum below loses its digits on the left half plane.
    return -asinh(-$z) if Re($z) < 0;
    return &log($z + &sqrt($z * $z + 1));
}

sub atanh {
    my ($z) = @_;
    _divide_by_zero('atanh(1)', "1 - $z") if $z == 1;
    _logarithm_of_zero('atanh(-1)')       if $z == -1;
    return &log((1 + $z) / (1 - $z)) / 2;
}

sub acoth {
    my ($z) = @_;
    _divide_by_zero('acoth(0)')               if $z == 0;
    _divide_by_zero('acoth(1)', "$z - 1")     if $z == 1;
    _logarithm_of_zero('acoth(-1)', "1 + $z") if $z == -1;
    return &log(($z + 1) / ($z - 1)) / 2;
}

sub cosec   {&csc}
sub cotan   {&cot}
sub acosec  {&acsc}
sub acotan  {&acot}
sub cosech  {&csch}
sub cotanh  {&coth}
sub acosech {&acsch}
sub acotanh {&acoth}

1;
