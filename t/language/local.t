# Each `local` makes a new scalar, with nothing left over from an earlier one.
use strict;
use warnings;
use Scalar::Util qw(weaken);
use Test::More;
use Tie::Scalar;

our $variable = 'outer';
my $log = '';
sub Noisy::DESTROY { $log .= 'destroyed ' }

my @kept;
for my $value (1 .. 3) { local $variable = $value; push @kept, \$variable }
is join(' ', map {$$_} @kept), '1 2 3', 'references keep the values';

my $weak;
{ local $variable = 1; weaken($weak = \$variable) }
{ local $variable = 2; is $weak, undef, 'a weak one does not' }

my %marks = (
    'a value'     => sub { $variable = [] },
    'pos'         => sub { $variable = 'aa'; $variable =~ /a/g },
    'a tie'       => sub { tie $variable, 'Tie::StdScalar'; $variable = 1 },
    'a blessing'  => sub { bless \$variable, 'Mark' },
    'read-only'   => sub { Internals::SvREADONLY($variable, 1) },
    'a buffer'    => sub { $variable = 'x' x 5000; substr($variable, $_, 1) = 'y' for 1 .. 50 },
    'a weak link' => sub { weaken($variable = \@kept) },
);
for my $name (sort keys %marks) {
    { local $variable; $marks{$name}->() }
    local $variable;
    my @state = (defined $variable, defined pos $variable, !!tied $variable, ref \$variable);
    is "@state " . ($variable .= 'new'), '   SCALAR new', "$name is not inherited";
}

{ local $variable = bless [], 'Noisy' }
$log .= 'next ';
{ local $variable; bless \$variable, 'Noisy' }
is $log, 'destroyed next destroyed ', 'the value and the scalar die with the scope';

sub Nested::DESTROY { local $variable = 'inner'; $log = $variable }
{ local $variable = bless [], 'Nested' }
is "$log $variable", 'inner outer', 'a destructor localises it meanwhile';

sub returned { local $variable = shift; $variable }
is join(' ', returned(1), returned(2)), '1 2', 'a returned value is a copy';
is join(' ', do { local $variable = 1 }, do { local $variable = 2 }), '1 2', 'so is that of a block';

{
    my $count = 0;
    local $SIG{__WARN__} = sub { local $SIG{__WARN__}; $count++ };
    for (1, 2) { warn 'heard'; local $SIG{__WARN__} }
    is $count, 2, 'a hook that localises itself stays';
}

{
    our (@chosen, @other);
    for my $first (1, 0) {
        local ($first ? @chosen : @other) = (1, 2);
        is "@chosen|@other", $first ? '1 2|' : '|1 2', 'local of one of two arrays';
    }
}

{
    our ($name, %lists) = 'outer';
    push @{ $lists{ local $name = 'inner' } }, $name;
    is "@{ $lists{inner} }", 'outer', 'a local ends with the block of a dereference';

    open my $in, '<', \"a\nb\nc\n" or die;
    my %by_number;
    $by_number{ $in->input_line_number } = <$in>;
    is $by_number{0}, "a\n", 'the target of a readline is found first';
    is do { local $/ = <$in> }, "b\nc\n", 'and localised first';
}

{
    use warnings;
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ s/ at .*//sr };
    sub ordinary { 1 }
    sub FIXED () { 1 }
    { local *ordinary = sub { 2 } }
    { local *FIXED = sub { 2 } }
    { local *ordinary = sub { 2 }; *ordinary = sub { 3 } }
    is "@warnings", 'Constant subroutine main::FIXED redefined Subroutine main::ordinary redefined',
        'local redefines a sub quietly, unless it is a constant';
}

done_testing;
