# Integer arithmetic that passes 2**53 and comes back stays exact.
use strict;
use warnings;
use Test::More;

my ($large, $factor) = (4_294_967_291, 1_103_515_245);
my $product = $large * $factor;
is $product, '4739561882394851295', 'a product';
is $product + 12_345, '4739561882394863640', 'a sum';
is $product - $large * ($factor - 1), $large, 'a difference';
is $product % 2_147_483_647, 984_421_559, 'a remainder';
is $product & 0xFFFF_FFFF, 3_072_358_367, 'a mask';
is $product >> 32, 1_103_515_243, 'a shift';
ok $product < $product + 1 && $product != $product - 1, 'comparisons';
is -$large * $factor % 1000, 705, 'a negative remainder';
is do { use integer; $product / 1_000_000_000 }, 4_739_561_882, 'integer division';
is $product * 4, '1.89582475295794e+19', 'overflow to a float';
is sprintf('%x', $product), '41c64e6bb72077df', 'formatting';

# Each operand is the result of arithmetic, and is compared with the same number as a literal.
my @edges = map { my $power = $_; map { [$power, $_] } -1, 0, 1 } 31, 32, 52, 53, 54, 62, 63;
my @computed = map { (1 << $_->[0] - 26) * (1 << 26) + $_->[1] } @edges;
push @computed, (map { 0 - $_ } @computed[0 .. 19]), 4_294_967_295 * 4_294_967_297, 3, -7, 0.5;
my @literal = map { eval } @computed;
for my $pragma ('', 'use integer;') {
    for my $operator (qw(+ - * / % | & ^ << >> <=> ==)) {
        my $table = eval "$pragma sub { map { my \$x = \$_; map { eval { \$x $operator \$_ } // 'dies' } \@_ } \@_ }";
        is join(' ', $table->(@computed)), join(' ', $table->(@literal)), "$pragma $operator";
    }
}

my $top = 4_294_967_295 * 4_294_967_297;
is join(' ', $top, ~$top, $top + 1, $top - 1, $top / 3, $top / 2, $top % -10, $top << 1, $top >> 63, -$top),
    '18446744073709551615 0 1.84467440737096e+19 18446744073709551614 6148914691236517205 9.22337203685478e+18 '
    . '-5 18446744073709551614 1 -1.84467440737096e+19', 'the largest integer';
my $bottom = -2_147_483_648 * 4_294_967_296;
is join(' ', $bottom, $bottom - 1, -$bottom, ~$bottom, $bottom | 1, $bottom / -1, abs $bottom),
    '-9223372036854775808 -9.22337203685478e+18 9223372036854775808 9223372036854775807 9223372036854775809 '
    . '9223372036854775808 9223372036854775808', 'the smallest';

package Spelled {
    use overload nomethod => sub { join " $_[3] ", map { ref || $_ } $_[2] ? @_[1, 0] : @_[0, 1] };
}
my $object = bless [], 'Spelled';
is join(', ', $product + $object, $object ^ $product), "$product + Spelled, Spelled ^ $product",
    'an overloaded operand gets the exact number';
require Tie::Scalar;
tie my $tied, 'Tie::StdScalar';
$tied = $large * $factor;
$tied += 1;
is $tied ^ 1, '4739561882394851297', 'so does a tied scalar';
my %by_number = ($large * $factor => 1);
is join('', keys %by_number), '4739561882394851295', 'and a hash key';

{
    my @factors = (0, 1, 16777619, 1103515245, 0xffffffff, 2**32, -3, 2.5, '7');
    my (@got, @wanted);
    for my $x (@factors) {
        for my $y (@factors) {
            push @got, $x * $y & 0xffffffff, ($x * $y + 12345) % 2**31, ($x * $y + 1) % 4294967296;
            my $product = $x * $y;
            push @wanted, $product & 0xffffffff, ($product + 12345) % 2**31, ($product + 1) % 4294967296;
        }
    }
    is "@got", "@wanted", 'a product that is masked at once';

    package Recorded {
        use overload map { my $op = $_; $op => sub { bless ["$_[0][0]$op$_[1]"] } } qw(* + &);
    }
    my $object = bless ['x'], 'Recorded';
    is +(($object * 3 + 4) & 255)->[0], 'x*3+4&255', 'and an overloaded one';
}

{
    use integer;
    my @terms = (0, -1, 999_999_999, -2**31, 3_037_000_499, 9007199254740993, ~0 >> 1, 2.5, '7', !!1);
    push @terms, 3_000_000_000 * $terms[4], -3_000_000_000 * $terms[2];
    my (@got, @wanted);
    for my $x (@terms) {
        for my $y (@terms) {
            for my $z (@terms) {
                my $product = $x * $y;
                my ($sum, $square) = ($product + $z, $z * $z);
                push @wanted, $sum + $x, $z - $product, $product - $square, $z - $product;
                my $rest = $z;
                push @got, $x * $y + $z + $x, $z - $x * $y, $x * $y - $z * $z, $rest -= $x * $y;
            }
        }
    }
    is "@got", "@wanted", 'sums of products under use integer, wrapping included';

    my $nested;
    $nested = sub { my ($depth) = @_; $depth ? $depth * 999_999_999_999_999 + $nested->($depth - 1) : 1 };
    is $nested->(20), '209999999999999791', 'with the same sum inside one of its terms';

    package Formula {
        use overload map { my $op = $_; $op => sub { bless ["$_[0][0]$op$_[1]"] } } qw(* + - -=);
    }
    my $object = bless ['x'], 'Formula';
    $object = $object * 2 + $terms[2] * $terms[2];
    $object -= $terms[2] * 3;
    is $object->[0], 'x*2+999999998000000001-=2999999997', 'and with an overloaded term';
}

{
    use integer;
    my ($large, $small, @sums) = (4_000_000_000, 2_000_000_000);
    for my $carry (7, -7, 5_000_000_000, '3', !!1) {
        push @sums, $large * $small + $carry, $small * $small - $carry;
    }
    is "@sums[0, 1, 4, 5]", '8000000000000000007 3999999999999999993 8000000005000000000 3999999995000000000',
        'a product and a carry of either size';
    is "@sums[2, 3, 6, 9]", '7999999999999999993 4000000000000000007 8000000000000000003 3999999999999999999',
        'a carry that is negative, a string or true';
}

done_testing;
