# Strings as the operands of arithmetic.
use strict;
use warnings;
use Scalar::Util qw(dualvar);
use Test::More;

my $warnings;
local $SIG{__WARN__} = sub { $warnings++ };

# The string, its number, and whether using it warns.
my @cases = (
    ['12', 12], ['-12', -12], ['+12', 12], ['012', 12], ['1.50', 1.5], ['.5', 0.5], ['5.', 5], ['1e3', 1000],
    [' 12', 12], ["12\n", 12], ['0 but true', 0], ['0E0', 0], ['-0', 0], ['Inf', 9**9**9],
    ['999999999999999', 999_999_999_999_999], ['9007199254740993', 9_007_199_254_740_993],
    ['18446744073709551615', ~0], ['18446744073709551616', 2**64], ['0.1234567890123456789', 0.1234567890123456789],
    ['', 0, 1], ['-', 0, 1], ['.', 0, 1], ['0x10', 0, 1], ['0b1', 0, 1], ['1_000', 1, 1], ['1.2.3', 1.2, 1],
    ['1e', 1, 1], ['12abc', 12, 1], ['--1', 0, 1], ["1\0", 1, 1], ["\x{661}", 0, 1],
);
my @uses = (
    sub { $_[0] + 1 }, sub { 1 - $_[0] }, sub { $_[0] * 3 }, sub { $_[0] / 4 }, sub { $_[0] % 7 },
    sub { $_[0] <=> 12 }, sub { $_[0] == 12 }, sub { $_[0] < 1 }, sub { $_[0] >> 1 }, sub { $_[0] & 6 },
    sub { my $sum = 1; $sum += $_[0] }, sub { my $less = $_[0]; $less -= 1 }, sub { int $_[0] },
);
for my $case (@cases) {
    my ($string, $number, $warns) = @$case;
    $warnings = 0;
    my @results = map { 0 + $_->("$string") } @uses;
    my $title = $string =~ s/[^ -~]/?/gr;
    is "@results $warnings", join(' ', (map { 0 + $_->($number) } @uses), $warns ? 0 + @uses : 0), "'$title'";
}

my ($twelve, $six) = ('12', '6');
is join(' ', $twelve | $six, "$twelve" ^ 6), '72 10', 'two strings are still strings to a bitwise operator';
my $padded = '007';
is $padded + 1 . " $padded", '8 007', 'the string is left as it was';
is dualvar(5, '7') + 1, 6, 'a dual value goes by its number';
my ($letters, $digits) = ('a9', '09');
is join(' ', ++$letters, ++$digits, -'12', -'-12', -'abc'), 'b0 10 -12 12 -abc', '++ and unary minus';

{
    use warnings;
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ s/ at .*//sr };
    my @texts = ('a_c', '-', '.x');
    for my $text (@texts) { $text++; 1 }
    is_deeply [ @texts, @warnings ],
        [
        1, 1, 1,
        q{Argument "a_c" isn't numeric in preincrement (++)},
        map {qq{Argument "$_" treated as 0 in increment (++)}} '-', '.x'
        ],
        'incrementing a string that is neither a word nor a number';
}

done_testing;
