# Hot code keeps Perl's meaning when what it was specialised on changes under it.
use strict;
use warnings;
no warnings qw(redefine once);
use Test::More;

use constant HOT => 30_000;

package Doubling {
    sub TIESCALAR { bless [] }
    sub TIEARRAY  { bless [] }
    sub TIEHASH   { bless [] }
    sub FETCH     { 2 * ($_[0][0] // 21) }
    sub STORE     { $_[0][0] = $_[-1] }
    sub FETCHSIZE { 1 }
}

package Loud {
    use overload '+' => sub { 'added' }, '.' => sub { 'joined' }, '<' => sub { 'less' },
        '%{}' => sub { +{ key => 'proxied' } }, fallback => 1;
}

# Runs the code until it is hot, makes the change, and gives what the code then does.
sub after {
    my ($code, $change) = @_;
    $code->() for 1 .. HOT;
    $change->();
    return $code->();
}

my ($scalar, @array, %hash) = (1);
is after(sub { $scalar + 1 }, sub { tie $scalar, 'Doubling' }), 43, 'a scalar is tied';
is after(sub { $array[0] = 5; $array[0] }, sub { tie @array, 'Doubling' }), 10, 'an array is tied';
is after(sub { $hash{key} = 5; $hash{key} }, sub { tie %hash, 'Doubling' }), 10, 'a hash is tied';
my (%tally, $word);
is after(sub { $tally{ $word //= 'w' }++; $tally{$word} }, sub { tie %tally, 'Doubling' }), 86,
    'a hash of counts is tied';

my $operand = 1;
is after(sub { join ' ', $operand + 1, $operand . 'x', $operand < 2 }, sub { $operand = bless [], 'Loud' }),
    'added joined less', 'an operand becomes overloaded';
my $record = { key => 'own' };
is after(sub { $record->{key} }, sub { bless $record, 'Loud' }), 'proxied', 'so does a dereference';

my %fields = (first => 1, second => 2);
is after(sub { $fields{second} }, sub { delete $fields{first} }), 2, 'a key moves';
my %many = map { $_ => $_ } 'a' .. 'cz';
is after(sub { $many{q} }, sub { delete $many{q} }), undef, 'a key leaves a large hash';
is after(sub { $fields{third} }, sub { $fields{third} = 3 }), 3, 'a missing key arrives';
is after(sub { $many{absent} }, sub { $many{absent} = 4 }), 4, 'in a large hash too';
is after(sub { exists $many{late} }, sub { %many = (%many, late => 1) }), 1, 'or one filled anew';

{
    use feature 'refaliasing';
    no warnings 'experimental::refaliasing';
    my ($one, $two, $sum, $alias) = (1, 2, 0);
    for (1 .. HOT) { \$alias = \$one; $sum += $alias + (\$alias = \$two, 0)[1] + $alias }
    is $sum, 3 * HOT, 'a lexical becomes another in the middle of an expression';
}

my @mixed = (1 .. HOT);
my $total = 0;
for my $item (@mixed) {
    $total += $item++;
    push @mixed, 5 if $item == HOT;
}
is "$total $mixed[0] $mixed[-1]", HOT * (HOT + 1) / 2 + 5 . ' 2 6', 'an array grows under its loop';

my $wide = 9_007_199_254_740_993;
is after(sub { my $carry = $wide > 0; ($wide + $carry) . ' ' . ($wide - !$carry) }, sub { }),
    '9007199254740994 9007199254740993', 'a boolean is added to a large integer';

our ($global, @global) = ('old', 'old');
my $read = sub { "$global $global[0]" };
is after(sub { local ($global, @global) = @_ ? () : ('new', 'new'); $read->() }, sub { }), 'new new',
    'local';
is after($read, sub { *global = \'aliased' }), 'aliased old', 'glob assignment';

sub callee { 'old' }
is after(sub { callee() }, sub { *callee = sub { 'new' } }), 'new', 'a sub is redefined';
sub Base::name  { 'base' }
sub Other::name { 'other' }
@Derived::ISA = 'Base';
my $object = bless {}, 'Derived';
is after(sub { $object->name }, sub { @Derived::ISA = 'Other' }), 'other', '@ISA changes';
is after(sub { Derived->name }, sub { *Derived::name = sub { 'own' } }), 'own', 'a method appears';

my $number = 1;
is after(sub { $number * 3 + 1 }, sub { $number = 4_000_000_000_000_000_001 }), '12000000000000000004',
    'a small integer becomes a large one';

is after(sub { our $declared; 'ran' }, sub { }), 'ran', 'a statement that does nothing';

my @closures;
for my $i (1 .. HOT) { push @closures, sub { $i } if $i > HOT - 2 }
is join(' ', map { HOT - $_->() } @closures), '1 0', 'a hot loop has a variable for each pass';

my @warnings;
local $SIG{__WARN__} = sub { push @warnings, @_ };
my $maybe = 1;
after(sub { my $sum = $maybe + 1 }, sub { undef $maybe });
like "@warnings", qr/^Use of uninitialized value \$maybe in addition/, 'warnings still name names';

{
    my $text = 'a';
    my $parts = sub { join ' ', length $text, ord $text, substr($text, 0, 1), $text =~ /[a4]/ ? $& : '-' };
    is after($parts, sub { $text = 'b' }), '1 98 b -', 'another byte';
    is after($parts, sub { $text = "\x{100}a" }), "2 256 \x{100} a", 'a character string for a byte';
    $text = 'a';
    is after($parts, sub { tie $text, 'Doubling' }), '2 52 4 4', 'a tied scalar for a byte';
    untie $text;

    my $whole = 3;
    is after(sub { int($whole) . ref $whole }, sub { $whole = -2.5 }), '-2', 'int of a fraction';
    like after(sub { ref $whole }, sub { $whole = [] }), qr/^ARRAY/, 'ref of what becomes one';
}
{
    use integer;
    my ($factor, $base, $product) = (999_999_937, 1_000_000_000);
    my $step = sub { $product = $factor * 999_999_893 + 5; $product / $base };
    is after($step, sub { $base = -7 }), -142857118571429535, 'a wide quotient by a negative number';
    is after($step, sub { ($factor, $base) = (-$factor, 1_000_000_000) }), -999999830, 'and of one';
    is after($step, sub { tie $product, 'Doubling'; ($factor, $base) = (1, 1) }), 1999999796,
        'a product is stored in a tied scalar';
    untie $product;
    ok !eval { after($step, sub { $base = 0 }); 1 }, 'a quotient by zero';
}

done_testing;
