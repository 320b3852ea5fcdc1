# Arithmetic on literals gives what the same arithmetic on variables does.
use strict;
use warnings;
use Test::More;

my @literals = qw(0 1 -1 2 -2 3 31 32 53 63 64 0.5 -0.0 1e15 2147483648 9007199254740992);
for my $pragma ('', 'use integer;') {
    for my $operator (qw(+ - * ** <<)) {
        my @pairs = map { my $left = $_; map { [$left, $_] } @literals } @literals;
        my $literal = join ',', map {"(($_->[0]) $operator ($_->[1])) . ''"} @pairs;
        my $variable = join ',', map {"((\$x = $_->[0]) $operator (\$y = $_->[1])) . ''"} @pairs;
        my ($x, $y);
        is_deeply [eval "$pragma $literal"], [eval "$pragma $variable"], "$pragma $operator" or diag $@;
    }
}

is join(' ', 2**49 * 2, 2**50 + 0, 10**15, 1e15 * 1, 2**53, 1 << 53, -2**2, 2**-1),
    '1125899906842624 1125899906842624 1000000000000000 1000000000000000 9.00719925474099e+15 9007199254740992 -4 0.5',
    'how the results print';

my @sums;
for (1, 2) { for my $sum (1 + 2) { push @sums, $sum++ } }
is "@sums", '3 3', 'a result can be changed, for one pass';

package Spelled {
    use overload '*' => sub { "$_[0][0] times $_[1][0]" }, 'neg' => sub {"minus $_[0][0]"};
}
{
    BEGIN { overload::constant(integer => sub { bless [ $_[0] ], 'Spelled' }) }
    is join(', ', 60 * 24, -7), '60 times 24, minus 7', 'overloaded literals';
}

use constant { LEVEL => 2, OFF => 0, NAME => 'name' };
{
    my @reached;
    LEVEL > 2 and push @reached, 'greater';
    LEVEL >= 2 and push @reached, 'at least';
    LEVEL == 2 or push @reached, 'unequal';
    push @reached, 'not off' if !OFF;
    push @reached, 'both' if NAME && OFF;
    push @reached, 'either' if OFF || NAME;
    push @reached, 'neither' unless OFF || !NAME;
    if (OFF && push @reached, 'operand') { push @reached, 'block' }
    unless (OFF) { push @reached, 'unless' }
    is "@reached", 'at least not off either neither unless', 'conditions on constants';
    is scalar(sub { OFF and return 'on' }->()), 0, 'a statement that is skipped has its value';
}

package Negated {
    use overload '!' => sub { die "negated\n" }, bool => sub {0};
}
{
    my ($object, $count) = (bless([], 'Negated'), 0);
    $count++ if !$object;
    if (!$object) { $count++ }
    is $count, 2, 'a negated condition asks only for the truth';
}

sub PREFIX () {'a'}
use constant FIXED => 'a';
my @changed;
for (1, 2) { for my $text (PREFIX) { push @changed, $text .= 'b' } }
is "@changed", 'ab ab', 'a constant sub gives a copy';
ok !eval { $_ .= 'b' for FIXED; 1 }, 'but `use constant` does not';

sub prefix_variable : lvalue {PREFIX}
eval { prefix_variable = 'b' };
like $@, qr/^Can't return a readonly value from lvalue subroutine/, 'nor is it a variable';

done_testing;
