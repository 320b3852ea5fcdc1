# An array that is used as a queue, and so moves within its room.
use strict;
use warnings;
use Test::More;

my @queue = 1 .. 50;
my $alias = \$queue[49];
push @queue, 50 + shift @queue for 1 .. 49;
$$alias = 'kept';
is "@queue[0, 1, -1] $#queue", 'kept 51 99 49', 'an element keeps its identity';

@queue = ();
$queue[99] = 'last';
shift @queue for 1 .. 90;
push @queue, 'new';
is join('', map { exists $queue[$_] ? 1 : 0 } 0 .. $#queue), '00000000011', 'gaps stay gaps';

@queue = 1 .. 100;
{
    local $queue[0] = 'local';
    push @queue, shift @queue for 1 .. 60;
}
is "@queue[0, 1, 40]", '1 62 local', 'local restores by index';

@queue = 1 .. 200;
my @seen;
for (@queue) { push @seen, $_; $_ = -$_; shift @queue; push @queue, 0 if @seen < 50 }
is "@seen[0, 1, 40, 99]", '1 3 81 199', 'a loop goes by index';

@queue = 1 .. 100;
each @queue;
push @queue, shift @queue for 1 .. 60;
is join(' ', each @queue), '1 62', 'so does each';

is sub { shift for 1 .. 60; push @_, 'end'; $_[0] = 'first'; "@_[0, -2, -1]" }->(@queue = 1 .. 100) . " $queue[60]",
    'first 100 end first', '@_ as a queue';

my ($destroyed, $state) = (0, 536);
sub Noisy::DESTROY { $destroyed++ }
@queue = map { bless [], 'Noisy' } 1 .. 40;
for (1 .. 200) { shift @queue; push @queue, bless [], 'Noisy' }
@queue = ();
is $destroyed, 240, 'every element is freed once';

# A string is the model, with a character for each element.
my ($model, $faults) = ('', 0);
my @steps = (
    sub { push @queue, $_[0]; $model .= $_[0] },
    sub { shift @queue; $model =~ s/^.// },
    sub { unshift @queue, $_[0]; $model = $_[0] . $model },
    sub { pop @queue; chop $model },
);
for my $step (1 .. 6000) {
    $state = $state * 16_807 % 2_147_483_647;
    my @likely = ([0, 0, 0, 2], [0, 1, 1, 0], [2, 3, 2, 1], [0, 1, 1, 3])[ $step / 300 % 4 ]->@*;
    $steps[ $likely[ $state % 4 ] ]->(chr 97 + $step % 26);
    $faults++ if join('', @queue) ne $model;
}
is $faults, 0, 'any mixture of work at the two ends';

{
    my @sums = (1, 2.5, '3');
    $sums[$_] += 2 for 0 .. 3, -1;
    is "@sums", '3 4.5 5 4', 'updating numbers, a string and a new element';
    is $sums[0] *= $sums[1], 13.5, 'an update gives the new value';
    $sums[5] -= @sums;
    is $sums[5], -6, 'the element exists before the right side is read';
    my $alias = \$sums[0];
    $sums[0] /= 3;
    is $$alias, 4.5, 'an element that has an alias';

    local $SIG{__WARN__} = sub { die @_ };
    use warnings;
    like eval { $sums[9] *= 2; 1 } // $@, qr/uninitialized value \$sums\[9\] in multiplication/,
        'only a sum starts quietly from nothing';

    package Swapped {
        use overload '=' => sub { $_[0] },
            nomethod => sub { join ' ', $_[3], $_[1], $_[2] ? 'swapped' : 'straight' };
    }
    my $object = bless [], 'Swapped';
    $sums[1] -= $object;
    is $sums[1], '-= 4.5 swapped', 'an object on the right';
    $sums[2] = $object;
    $sums[2] += 1;
    is $sums[2], '+= 1 straight', 'an object in the element';
}

done_testing;
