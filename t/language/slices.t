# Assignment to slices.
use strict;
use warnings;
use Hash::Util qw(lock_keys);
use Test::More;

my @log;

package Logged {
    sub TIEHASH   { bless [] }
    sub TIEARRAY  { bless [] }
    sub FETCHSIZE {3}
    sub STORE     { push @log, "$_[1]=" . ($_[2] // 'undef') }
}

package Key {
    use overload '""' => sub {'name'}, '0+' => sub {1}, fallback => 1;
}

sub Noisy::DESTROY { push @log, 'destroyed' }

my @array = 1 .. 4;
my %hash  = (a => 1, b => 2);
@array[0, 1] = @array[1, 0];
@hash{qw(a b)} = @hash{qw(b a)};
is "@array @hash{qw(a b)}", '2 1 3 4 2 1', 'a swap';
@array[1 .. 4] = @array;
is "@array", '2 2 1 3 4', 'an overlap';
@array = (1, 2, 0);
@array[@array] = (7, 8, 9);
is "@array", '9 7 8', 'an array subscripts itself';
is scalar(@hash{qw(a b c)} = (5, 6)), 2, 'the count is of the right side';
ok exists $hash{c} && !defined $hash{c}, 'and a spare key gets undef';
@hash{qw(a a)} = (1, 2);
is $hash{a}, 2, 'the last of a repeated key wins';
my $index = 0;
@array[$index++, $index++] = ($index++, $index++);
is "@array", '9 7 0 1', 'the right side comes first';
eval { @array[0, -9] = (1, 2) };
like $@, qr/^Modification of non-creatable array value attempted, subscript -9/, 'before the start';

my $key = bless [], 'Key';
@hash{$key, 'z'} = @array[$key, 0] = ('x', 'y');
is "$hash{name} $array[1]", 'x x', 'overloaded subscripts';

tie my %tied, 'Logged';
tie my @tied, 'Logged';
@tied{qw(a b)} = 1;
@tied[0, -1] = (2, 3, 4);
is "@log", 'a=1 b=undef 0=2 2=3', 'tied containers';

%hash = (a => 1);
my $alias = \$hash{a};
@hash{qw(a b)} = (3, 4);
is $$alias, 3, 'an element stays the same scalar';
{
    local @hash{qw(a c)} = (8, 9);
    is "@hash{qw(a b c)}", '8 4 9', 'local';
}
is join(' ', %hash{ sort keys %hash }), 'a 3 b 4', 'and its end';
lock_keys %hash;
eval { @hash{qw(a other)} = (1, 2) };
like $@, qr/^Attempt to access disallowed key 'other'/, 'a locked hash';

my $vivified;
@$vivified{qw(a b)} = (1, 2);
is_deeply $vivified, { a => 1, b => 2 }, 'a reference is vivified';

@log   = ();
@array = map { bless [], 'Noisy' } 1, 2;
@array[0, 1] = @array[1, 0];
push @log, 'swapped';
@array[0, 1] = ();
is "@log", 'swapped destroyed destroyed', 'values live through a swap, and no longer';

is join(' ', (undef, @array[0, 1], undef) = 1 .. 5), '1 2 3 4', 'in a list, a placeholder gives what it skipped';

for my $round (1, 2) {
    my (%row, %short, %repeated);
    my $count = @row{qw(id name tags)} = ($round, 'x', ['a']);
    @short{qw(id name tags)}  = ($round);
    @repeated{qw(id name id)} = (1, 2, 3);
    is_deeply [ $count, \%row ], [ 3, { id => $round, name => 'x', tags => ['a'] } ],
        'a slice fills an empty hash';
    is_deeply \%short,    { id => $round, name => undef, tags => undef }, 'with too few values';
    is_deeply \%repeated, { id => 3, name => 2 },                         'with a key twice';
}

done_testing;
