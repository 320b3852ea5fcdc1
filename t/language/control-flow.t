# Loops and jumps: as completions, and thrown out of expressions and subs.
use strict;
use warnings;
no warnings 'exiting';
use Test::More;

my $trace;
sub traces {
    my ($name, $code, $wanted) = @_;
    $trace = '';
    $code->();
    is $trace, $wanted, $name;
}
sub skip_on { next if $_[0] }

traces 'next from a sub still runs the step', sub {
    for (my $i = 0; $i < 4; $i++) { skip_on $i % 2; $trace .= $i }
}, '02';
traces 'next from a sub does not take two items', sub {
    my @queue = 1 .. 4;
    while (my $item = shift @queue) { skip_on $item == 2; $trace .= $item }
}, '134';
traces 'redo keeps the variable of the condition', sub {
    my ($again, @queue) = (1, 'a', 'b');
    while (my $item = shift @queue) { $trace .= $item; redo if $again-- > 0 }
}, 'aab';
traces 'redo from inside an expression', sub {
    my $again = 1;
    for my $item (qw(a b)) { $trace .= $item; my $x = $again-- > 0 && redo }
}, 'aab';
traces 'a label reaches past an inner loop and an eval', sub {
    OUTER: for my $i (1, 2) { for my $j (1, 2) { eval { next OUTER if $j == 2 }; $trace .= "$i$j" } }
}, '1121';
traces 'continue runs after next but not last', sub {
    for (1 .. 3) { next if $_ == 1; last if $_ == 3; $trace .= $_ } continue { $trace .= '.' }
}, '.2.';
traces 'goto backwards', sub { my $n = 0; TOP: $trace .= $n; goto TOP if ++$n < 3 }, '012';
traces 'foreach sees an array grow', sub {
    my @list = 1;
    for (@list) { push @list, $_ + 1 if $_ < 3; $trace .= $_ }
}, '123';

is sub { my $x = shift // return 'early'; 'late' }->(), 'early', 'return inside an expression';
is sub { my $x = do { return 'early' if @_; 1 }; 'late' }->(1), 'early', 'return inside do';
is sub { eval { return 'eval' } . '!' }->(), 'eval!', 'return leaves only the eval';
is sub { if ($_[0]) { 'yes' } }->(0), 0, 'an if that is not taken gives its condition';
is_deeply [sub { 1 for 1, 2 }->()], [''], 'a foreach that runs out is false';
is sub { my $n = 2; while ($n) { $n-- } }->(), 0, 'a while gives the condition that ended it';
is_deeply [sub { while (1) { last } }->()], [], 'and last gives nothing';

'outer' =~ /(\w+)/;
for ('inner', '-') { /(\w+)/; $trace = $1 }
is $trace, 'inner', 'a match lasts into the next pass';
is $1, 'outer', 'but not past the loop';

eval { last NOWHERE };
like $@, qr/^Label not found for "last NOWHERE"/, 'a missing label';

subtest 'goto into an expression' => sub {
    no warnings 'deprecated';
    my ($trail, $test) = ('', 0);
    for my $jumps (1, 0) {
        goto RIGHT if $jumps;
        $test and do { $trail .= 'skipped '; RIGHT: $trail .= 'right ' };
    }
    goto BRANCH;
    my $value = $test ? do { BRANCH: 'then' } : 'else';
    is "$trail$value", 'right then', 'passes over the conditions, that once';
};

{
    my $double = sub { my $number = shift || return 'none'; $number * 2 };
    is join(' ', map { $double->($_) } 4, 0), '8 none', 'a return as the default of a variable';
    my @kept;
    for (1, undef, 0) { my $item = $_ // next; push @kept, $item }
    is "@kept", '1 0', 'and a next';
}

{
    no warnings 'experimental::smartmatch';
    my $fraction = 3.5;
    ok !($fraction ~~ 3) && do { use integer; $fraction ~~ 3 }, 'smartmatch obeys use integer';
}

{
    our $level = 'outer';
    my $trail = '';
    my $skip = sub { goto AFTER };
    {
        local $level = 'local';
        $trail .= 'a';
        $skip->();
        $trail .= 'b';
      AFTER: $trail .= $level;
    }
    {
        $trail .= 'c';
      AGAIN: $trail .= 'd';
        $trail .= 'e';
        goto AGAIN if length $trail < 11;
        $trail .= 'f';
    }
    is $trail, 'alocalcdedef', 'a goto keeps what its block has localised, and lands on its own statement';
}

subtest 'conditions' => sub {
    my $trail;
    my $note = sub { $trail .= $_[0]; $_[1] };
    my @paths;
    for my $bits (0 .. 7) {
        my ($x, $y, $z) = map { $bits & $_ } 4, 2, 1;
        $trail = '';
        if (($note->(x => $x) || !$note->(y => $y)) && $note->(z => $z)) { $trail .= 1 }
        elsif (not $x && $y)                                              { $trail .= 2 }
        else                                                              { $trail .= 3 }
        push @paths, $trail;
    }
    is "@paths", 'xyz2 xyz1 xy2 xy2 xz2 xz1 xz3 xz1', 'stop as soon as they are settled';

    package Contrary { use overload bool => sub { 1 }, '!' => sub { 'negated' } }
    my ($object, $taken) = bless [], 'Contrary';
    $taken = 1 if @paths && !$object;
    ok $taken, 'an inner ! is overloaded';

    $trail = '';
    if (!$object) { $trail .= 'a' }
    if (!$object) { $trail .= 'b' } else { $trail .= '-' }
    if (!@paths)  { } elsif (!$object) { $trail .= 'c' }
    is $trail, 'bc', 'and so is an outer one, unless its branch is the only one';

    my $last = sub { if ($_[0]) { 'first' } elsif ($_[1]) { 'second' } };
    is join('|', $last->(1), $last->(0, 1), $last->('', 0)), 'first|second|0', 'the value of an if';
};

subtest 'a branch that is first taken late' => sub {
    my $near = sub { if ($_[0] > 2) { return 'left' if $_[0]; } 'stayed' };
    my $far  = sub { if ($_[0] > 2) { my $text = 'a' . do { return 'left' }; } 'stayed' };
    is join(' ', map { $near->($_) } 2, 3), 'stayed left', 'returns from the top of a statement';
    is join(' ', map { $far->($_) } 2, 3),  'stayed left', 'and from inside an expression';

    my $count = 0;
    for my $i (1 .. 40_000) {
        if    ($i <= 20_000) { $count++ }
        elsif ($i % 2)       { next }
        else                 { $count += 2; last if $i == 39_000 }
    }
    is $count, 39_000, 'runs in a loop that was hot before';
};

done_testing;
