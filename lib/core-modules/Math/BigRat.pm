# Exact fractions: a sign, and a numerator and a denominator in lowest terms.
package Math::BigRat;
use strict;
use warnings;
use Math::BigFloat ();

our $VERSION = '0.2621';
our @ISA     = ('Math::BigFloat');
our ($accuracy, $precision, $upgrade, $downgrade);
our ($round_mode, $div_scale, $_trap_nan, $_trap_inf) = ('even', 40, 0, 0);

my %BINARY = qw(+ badd - bsub * bmul / bdiv % bmod ** bpow << blsft >> brsft & band | bior ^ bxor);
my %UNARY  = qw(neg bneg ~ bnot abs babs int bint sqrt bsqrt log blog exp bexp sin bsin cos bcos);
my %COMPARISON = qw(<=> bcmp == beq != bne < blt <= ble > bgt >= bge);

require overload;
overload->import(
    '""' => sub { $_[0]->bstr },
    '0+' => sub { $_[0]->numify },
    bool => sub { !$_[0]->is_zero },
    '='  => sub { $_[0]->copy },
    cmp  => sub { $_[2] ? "$_[1]" cmp "$_[0]" : "$_[0]" cmp "$_[1]" },
    (map { my $name = $UNARY{$_}; $_ => sub { scalar $_[0]->copy->$name } } keys %UNARY),
    map {
        my $name = $BINARY{$_} // $COMPARISON{$_};
        $_ => sub { scalar($_[2] ? $_[0]->new($_[1])->$name($_[0]) : $_[0]->copy->$name($_[1])) };
    } keys %BINARY, keys %COMPARISON
);

# Runs code in which integers stay exact integers, whatever their class has been told.
sub _exactly {
    local ($Math::BigInt::upgrade, $Math::BigInt::accuracy, $Math::BigInt::precision);
    local $Math::BigFloat::downgrade;
    return $_[0]->();
}

# The numerator and denominator of any operand.
sub _terms {
    my ($value) = @_;
    if (ref $value && UNIVERSAL::isa($value, __PACKAGE__)) {
        my $top = $value->{sign} =~ /\A[+-]\z/ ? "$value->{sign}$value->{_n}" : $value->{sign};
        return map { Math::BigInt->new($_) } $top, $value->{_d};
    }
    if (my ($top, $bottom) = ($value // 0) =~ m{\A([^/]*)/([^/]*)\z}) {
        my ($p, $q, $r, $s) = map { _terms($_) } $top, $bottom;
        return ($p * $s, $q * $r);
    }
    return map { $_->as_int } Math::BigFloat->new($value, undef, undef)->fparts;
}

sub _set {
    my ($self, $top, $bottom) = @_;
    if ($top->is_finite && $bottom->is_finite && !$bottom->is_zero) {
        my $common = Math::BigInt::bgcd($top, $bottom) * ($bottom <=> 0);
        ($top, $bottom) = ($top / $common, $bottom / $common);
    }
    else {
        ($top, $bottom) = ($top->copy->btdiv($bottom) + 0, Math::BigInt->bone);
    }
    return $downgrade->new($top) if $downgrade && $bottom->is_one;
    @$self{qw(sign _n _d)} = ($top->sign, $top->is_finite ? abs($top)->bstr : 0, $bottom->bstr);
    return $self;
}

sub new {
    my ($class, $top, @bottom) = @_;
    my $self = bless {}, ref $class || $class;
    return _exactly(sub { $self->_set(_terms(defined $bottom[0] ? "$top/$bottom[0]" : $top)) });
}

sub copy { return bless { %{ $_[0] } }, ref $_[0] }

sub _define {
    my ($name, $code) = @_;
    no strict 'refs';
    *$name = $code;
}

# Each gets the terms of the invocant and of its operand, and gives the terms of the result.
my %ARITHMETIC = (
    badd   => sub { ($_[0] * $_[3] + $_[2] * $_[1], $_[1] * $_[3]) },
    bsub   => sub { ($_[0] * $_[3] - $_[2] * $_[1], $_[1] * $_[3]) },
    bmul   => sub { ($_[0] * $_[2], $_[1] * $_[3]) },
    _over  => sub { ($_[0] * $_[3], $_[1] * $_[2]) },
    bmod   => sub { (($_[0] * $_[3]) % ($_[2] * $_[1]), $_[1] * $_[3]) },
    bneg   => sub { (-$_[0], $_[1]) },
    babs   => sub { (abs $_[0], $_[1]) },
    binc   => sub { ($_[0] + $_[1], $_[1]) },
    bdec   => sub { ($_[0] - $_[1], $_[1]) },
    binv   => sub { ($_[1], $_[0]) },
    bfloor => sub { ($_[0] / $_[1], $_[1]->bone) },
    bceil  => sub { (-(-$_[0] / $_[1]), $_[1]->bone) },
    bint   => sub { (scalar $_[0]->btdiv($_[1]), $_[1]->bone) },
    _power => sub { map { $_**abs $_[2] } $_[2] < 0 ? @_[ 1, 0 ] : @_[ 0, 1 ] },
);

for my $name (keys %ARITHMETIC) {
    _define $name => sub {
        my ($self, $other) = ref $_[0] ? @_ : (shift->new(shift), @_);
        return _exactly(sub { $self->_set($ARITHMETIC{$name}->(_terms($self), _terms($other))) });
    };
}

sub _assign {
    my ($self, $value) = @_;
    return ref $self ? _exactly(sub { $self->_set(_terms($value)) }) : $self->new($value);
}

sub bdiv {
    my ($self, $other) = @_;
    return $self->_over($other) if !wantarray;
    my $rest = $self->copy->bmod($other);
    return ($self->_over($other)->bfloor, $rest);
}

sub bpow {
    my ($self, $other) = @_;
    my $exponent = $self->new($other);
    return $self->_power($exponent) if $exponent->is_int && $self->is_finite;
    return $self->_assign($self->as_float->bpow($exponent->as_float));
}

sub bsqrt {
    my ($self) = @_;
    my ($top, $bottom) = map { Math::BigFloat->new($_)->bsqrt } $self->parts;
    return $self->_assign("$top/$bottom");
}

sub bmuladd { return $_[0]->bmul($_[1])->badd($_[2]) }
sub blsft { return $_[0]->bmul($_[0]->new($_[2] // 2)->bpow($_[1])) }
sub brsft { return $_[0]->_over($_[0]->new($_[2] // 2)->bpow($_[1])) }

# These would be inherited, and would mistake a fraction for a float.
for my $name (qw(btdiv btmod bsgn batan2 bdfac btfac bmfac bfib blucas bpi mantissa exponent)) {
    _define $name => sub { require Carp; Carp::croak("$name() is not implemented for fractions") };
}

# A fraction is never rounded.
_define $_ => sub { $_[0] } for qw(round bround bfround bnorm);

# What has no exact answer, or concerns integers only, is worked out as a float.
for my $name (qw(blog bexp broot bsin bcos batan bfac bnok bmodinv bmodpow band bior bxor bnot)) {
    _define $name => sub {
        my ($self, @operands) = @_;
        return $self->_assign($self->as_float->$name(@operands));
    };
}
for my $name (qw(bzero bone binf bnan from_dec from_hex from_oct from_bin)) {
    _define $name => sub { my $self = shift; $self->_assign(Math::BigFloat->$name(@_)) };
}
for my $name (qw(as_hex as_oct as_bin to_hex to_oct to_bin length digit)) {
    _define $name => sub { my $self = shift; $self->is_int ? $self->as_int->$name(@_) : 'NaN' };
}
for my $name (qw(is_zero is_nan is_inf is_finite is_positive is_pos is_negative is_neg)) {
    _define $name => sub { my $self = shift; $self->numerator->$name(@_) };
}
for my $name (qw(is_int is_one is_odd is_even)) {
    _define $name => sub { my $self = shift; $self->{_d} eq '1' ? $self->numerator->$name(@_) : 0 };
}
for my $name (values %COMPARISON, 'bacmp') {
    _define $name => sub {
        my @operands = @_[ -2, -1 ];
        return _exactly(
            sub {
                my ($p, $q, $r, $s) = map { _terms($_) } @operands;
                return ($p * $s)->$name($r * $q);
            }
        );
    };
}

sub parts       { my ($self) = @_; return _exactly(sub { _terms($self) }) }
sub fparts      { return $_[0]->parts }
sub numerator   { return ($_[0]->parts)[0] }
sub denominator { return $_[0]->{sign} eq 'NaN' ? Math::BigInt->bnan : ($_[0]->parts)[1] }
sub dparts      { return ($_[0]->copy->bint, $_[0] - int $_[0]) }
sub sign        { return $_[0]{sign} }
sub as_int      { return scalar $_[0]->numerator->btdiv($_[0]{_d}) }
sub as_number   { return $_[0]->as_int }
sub numify      { return $_[0]->as_float(20)->numify }
sub bsstr       { return $_[0]->is_finite ? join '/', $_[0]->parts : $_[0]->bstr }
sub bstr        { return $_[0]{_d} eq '1' ? $_[0]->numerator->bstr : $_[0]->bsstr }

sub as_float {
    my ($self, @rounding) = @_;
    my $top = _exactly(sub { Math::BigFloat->new($self->numerator) });
    return $self->{_d} eq '1' && !@rounding ? $top : scalar $top->bdiv($self->{_d}, @rounding);
}

sub isa { return $_[1] !~ /\AMath::Big(?:Int|Float)/ && UNIVERSAL::isa($_[0], $_[1]) }

1;
