# Complex numbers. An object keeps its Cartesian form, its polar form or both, and works out the
# missing one when it is needed. The trigonometric functions are in Math::Complex::Trigonometry and
# the reading and writing of numbers in Math::Complex::Notation, both part of this package.
package Math::Complex;

use strict;
use warnings;
no warnings 'syntax';
use Exporter     ();
use Scalar::Util qw(set_prototype);

our $VERSION = 1.59_02;
our $Inf     = 9**9**9;
our @ISA     = ('Exporter');

my @TRIGONOMETRIC = ('pi', map { ($_, "${_}h", "a$_", "a${_}h") } qw(tan csc cosec sec cot cotan),);
push @TRIGONOMETRIC, qw(sinh cosh asin acos asinh acosh);
my @PI = qw(pi pi2 pi4 pip2 pip4 Inf);

our @EXPORT =
    (qw(i Re Im rho theta arg sqrt log ln log10 logn cbrt root cplx cplxe atan2), @TRIGONOMETRIC,);
our @EXPORT_OK   = @PI;
our %EXPORT_TAGS = (trig => \@TRIGONOMETRIC, pi => \@PI);

use overload
    '='     => \&_copy,
    '+'     => \&_plus,
    '-'     => \&_minus,
    '*'     => \&_multiply,
    '/'     => \&_divide,
    '**'    => \&_power,
    '=='    => \&_equal,
    '<=>'   => \&_compare,
    'neg'   => \&_negate,
    '~'     => \&_conjugate,
    'abs'   => sub { $_[0]->_polar->[0] },
    'sqrt'  => sub { &sqrt($_[0]) },
    'exp'   => sub { &exp($_[0]) },
    'log'   => sub { &log($_[0]) },
    'sin'   => sub { &sin($_[0]) },
    'cos'   => sub { &cos($_[0]) },
    'atan2' => sub { &atan2(_operands(@_)) },
    '""'    => sub { $_[0]->_stringify };

sub pi ()   { 4 * CORE::atan2(1, 1) }
sub pi2 ()  { 2 * pi }
sub pi4 ()  { 4 * pi }
sub pip2 () { pi / 2 }
sub pip4 () { pi / 4 }
sub Inf ()  {$Inf}
sub i ()    { bless { cartesian => [ 0, 1 ], polar => [ 1, pip2 ] }, __PACKAGE__ }

require Math::Complex::Notation;
require Math::Complex::Trigonometry;

# Dies at the first caller outside this package.
sub _fail {
    my ($message) = @_;
    my $level = 0;
    $level++ while caller $level eq __PACKAGE__;
    my (undef, $file, $line) = caller $level;
    die "${message}Died at $file line $line.\n";
}

sub _divide_by_zero {
    my ($operation, $divisor) = @_;
    my $reason =
        defined $divisor
        ? "(Because in the definition of $operation, the divisor "
        . ($divisor eq '0' ? '' : "$divisor ")
        . "is 0)\n"
        : '';
    _fail("$operation: Division by zero.\n$reason");
}

sub make {
    my ($class, @parts) = @_;
    return $class->emake(@parts) if @parts == 1 && $parts[0] =~ /^\s*\[/;
    @parts = _parse_cartesian(@parts) if @parts == 1 && !ref $parts[0];
    my ($re, $im) = _components('make', [ 'real part', 'imaginary part' ], @parts);
    return bless { cartesian => [ $re, $im ] }, ref $class || $class;
}

sub emake {
    my ($class, @parts) = @_;
    return $class->make(@parts)
        if @parts == 1 && $parts[0] =~ /^\s*\(|i\s*\z/ && $parts[0] !~ /pi\s*\z/;
    @parts = _parse_polar(@parts) if @parts == 1 && !ref $parts[0];
    my ($rho, $theta) = _components('emake', [qw(rho theta)], @parts);
    ($rho, $theta) = (-$rho, $theta <= 0 ? $theta + pi : $theta - pi) if $rho < 0;
    return bless { polar => [ $rho, $theta ], display => { style => 'polar' } },
        ref $class || $class;
}

sub _components {
    my ($constructor, $names, @parts) = @_;
    for my $index (0, 1) {
        my $part = $parts[$index] //= 0;
        $parts[$index] = Re($part) if ref $part && $part->isa(__PACKAGE__);
        next if ref $part || Scalar::Util::looks_like_number($part);
        die "Math::Complex::$constructor: Cannot take $names->[$index] of '$part'.\n";
    }
    return @parts;
}

sub new   {&make}
sub cplx  { __PACKAGE__->make(@_) }
sub cplxe { __PACKAGE__->emake(@_) }

# Results of arithmetic skip the checks. Each takes the class from an operand.
sub _from_cartesian { bless { cartesian => [ @_[ 1, 2 ] ] }, ref $_[0] || __PACKAGE__ }

sub _from_polar {
    my ($like, $rho, $theta) = @_;
    $theta -= pi2 if $theta > pi;
    $theta += pi2 if $theta <= -pi();
    return (ref $like || __PACKAGE__)->emake($rho, $theta);
}

sub _cartesian {
    my ($self) = @_;
    return $self->{cartesian} //= do {
        my ($rho, $theta) = @{ $self->{polar} };
        [ $rho * CORE::cos($theta), $rho * CORE::sin($theta) ];
    };
}

sub _polar {
    my ($self) = @_;
    return $self->{polar} //= do {
        my ($re, $im) = @{ $self->{cartesian} };
        $re == 0
            && $im == 0 ? [ 0, 0 ] : [ CORE::sqrt($re * $re + $im * $im), CORE::atan2($im, $re) ];
    };
}

sub _parts       { ref $_[0] ? @{ $_[0]->_cartesian } : ($_[0], 0) }
sub _polar_parts { ref $_[0] ? @{ $_[0]->_polar }     : $_[0] < 0 ? (-$_[0], pi) : ($_[0], 0) }
sub _operands    { $_[2]     ? @_[ 1, 0 ]             : @_[ 0, 1 ] }

# Numbers written in polar form are multiplied and divided in that form, which is more exact.
sub _both_polar {
    !grep { !ref || !$_->{polar} || $_->_style ne 'polar' } @_;
}

sub _copy {
    my ($self) = @_;
    my %copy = map { $_ => ref $self->{$_} eq 'HASH' ? { %{ $self->{$_} } } : [ @{ $self->{$_} } ] }
        keys %$self;
    return bless \%copy, ref $self;
}

sub _plus {
    my ($a_re, $a_im, $b_re, $b_im) = map { _parts($_) } @_[ 0, 1 ];
    return _from_cartesian($_[0], $a_re + $b_re, $a_im + $b_im);
}

sub _minus {
    my ($a_re, $a_im, $b_re, $b_im) = map { _parts($_) } &_operands;
    return _from_cartesian($_[0], $a_re - $b_re, $a_im - $b_im);
}

sub _multiply {
    if (_both_polar(@_[ 0, 1 ])) {
        my ($a_rho, $a_theta, $b_rho, $b_theta) = map { _polar_parts($_) } @_[ 0, 1 ];
        return _from_polar($_[0], $a_rho * $b_rho, $a_theta + $b_theta);
    }
    my ($a_re, $a_im) = _parts($_[0]);
    return _from_cartesian($_[0], $a_re * $_[1], $a_im * $_[1]) if !ref $_[1];
    my ($b_re, $b_im) = _parts($_[1]);
    return _from_cartesian($_[0], $a_re * $b_re - $a_im * $b_im, $a_re * $b_im + $a_im * $b_re);
}

sub _divide {
    my ($dividend, $divisor) = &_operands;
    _divide_by_zero("$dividend/0") if $divisor == 0;
    if (_both_polar($dividend, $divisor)) {
        my ($a_rho, $a_theta, $b_rho, $b_theta) = map { _polar_parts($_) } $dividend, $divisor;
        return _from_polar($_[0], $a_rho / $b_rho, $a_theta - $b_theta);
    }
    my ($a_re, $a_im) = _parts($dividend);
    return _from_cartesian($_[0], $a_re / $divisor, $a_im / $divisor) if !ref $divisor;
    my ($b_re, $b_im) = _parts($divisor);
    my $norm = $b_re * $b_re + $b_im * $b_im;
    return _from_cartesian(
        $_[0],
        ($a_re * $b_re + $a_im * $b_im) / $norm,
        ($a_im * $b_re - $a_re * $b_im) / $norm
    );
}

sub _power {
    my ($base, $exponent) = &_operands;
    return 1 if $exponent == 0 || $base == 1;
    return 0 if $base == 0 && Re($exponent) > 0;
    my $result = &exp($exponent * &log(ref $base ? $base : cplx($base, 0)));
    return $result if grep { ref && $_->_style eq 'polar' } $base, $exponent;
    return _from_cartesian($result, _parts($result));
}

sub _compare {
    my ($a_re, $a_im, $b_re, $b_im) = map { _parts($_) } &_operands;
    return $a_re <=> $b_re || $a_im <=> $b_im;
}

sub _equal {
    my ($a_re, $a_im, $b_re, $b_im) = map { _parts($_) } @_[ 0, 1 ];
    return $a_re == $b_re && $a_im == $b_im ? 1 : 0;
}

sub _negate {
    my ($z) = @_;
    return _from_polar($z, $z->{polar}[0], $z->{polar}[1] + pi) if !$z->{cartesian};
    return _from_cartesian($z, map { -$_ } _parts($z));
}

sub _conjugate {
    my ($z) = @_;
    return ref($z)->emake($z->{polar}[0], -$z->{polar}[1]) if !$z->{cartesian};
    my ($re, $im) = _parts($z);
    return _from_cartesian($z, $re, -$im);
}

# Reads or sets one coordinate of one form.
sub _coordinate {
    my ($form, $index, $z, $value) = @_;
    my @coordinates = $form eq 'polar' ? _polar_parts($z) : _parts($z);
    return $coordinates[$index] if !defined $value || !ref $z;
    $coordinates[$index] = $value;
    delete @$z{qw(cartesian polar)};
    $z->{$form} = \@coordinates;
    return $value;
}

sub Re    { _coordinate(cartesian => 0, @_) }
sub Im    { _coordinate(cartesian => 1, @_) }
sub rho   { _coordinate(polar     => 0, @_) }
sub abs   { _coordinate(polar     => 0, @_ ? @_ : $_) }
sub theta {&arg}

sub arg {
    my ($z, $theta) = @_;
    return $z if !ref $z;
    return _principal(_coordinate(polar => 1, $z, defined $theta ? _principal($theta) : ()));
}

sub _principal { $_[0] > pi ? $_[0] - pi2 : $_[0] <= -pi() ? $_[0] + pi2 : $_[0] }

sub sqrt {
    my ($z) = @_ ? @_ : $_;
    my ($re, $im) = _parts($z);
    return $re < 0 ? cplx(0, CORE::sqrt(-$re)) : CORE::sqrt($re) if $im == 0;
    my ($rho, $theta) = _polar_parts($z);
    return ref($z)->emake(CORE::sqrt($rho), $theta / 2);
}

sub cbrt {
    my ($z) = @_;
    my ($rho, $theta) = _polar_parts($z);
    return 0 if $rho == 0;
    my $root = CORE::exp(CORE::log($rho) / 3);
    return ref $z ? ref($z)->emake($root, $theta / 3) : $z < 0 ? -$root : $root;
}

sub root {
    my ($z, $degree, $which) = @_;
    _fail("Root '$degree' illegal, root rank must be positive integer.\n")
        if $degree < 1 || int $degree != $degree;
    my ($rho, $theta) = _polar_parts($z);
    my @roots = map {
        my $root =
            (ref $z || __PACKAGE__)->emake($rho**(1 / $degree), ($theta + $_ * pi2) / $degree);
        $root->display_format('cartesian') if ref $z && $z->_style eq 'cartesian';
        $root;
    } @_ > 2 ? $which : 0 .. $degree - 1;
    return @_ > 2 ? $roots[0] : @roots;
}

sub exp {
    my ($z) = @_ ? @_ : $_;
    return CORE::exp($z) if !ref $z;
    my ($re, $im) = _parts($z);
    return ref($z)->emake(CORE::exp($re), $im);
}

sub _logarithm_of_zero {
    my ($operation, $argument) = @_;
    my $reason =
        defined $argument
        ? "(Because in the definition of $operation, the argument "
        . ($argument eq '0' ? '' : "$argument ")
        . "is 0)\n"
        : '';
    _fail("$operation: Logarithm of zero.\n$reason");
}

sub log {
    my ($z) = @_ ? @_ : $_;
    my ($rho, $theta) = _polar_parts($z);
    _logarithm_of_zero('log') if $rho == 0;
    return CORE::log($z)      if !ref $z && $z > 0;
    return _from_cartesian($z, CORE::log($rho), _principal($theta));
}

sub ln    { &log(@_) }
sub log10 { &log($_[0]) * (1 / CORE::log(10)) }
sub logn  { &log(ref $_[0] ? $_[0] : cplx($_[0], 0)) / &log($_[1]) }

# These stand in for built-ins, so they parse as those do.
set_prototype(\&abs,  '_');
set_prototype(\&sqrt, '_');
set_prototype(\&exp,  '_');
set_prototype(\&log,  '_');
set_prototype(\&sin,  '_');
set_prototype(\&cos,  '_');

1;
