# `@_` is the same however few the arguments are, and whichever way a sub takes them.
use strict;
use warnings;
no warnings qw(redefine once);
use Test::More;

package Counted {
    our $fetches = 0;
    sub TIESCALAR { my (undef, $value) = @_; bless \$value }
    sub FETCH     { $fetches++; ${ $_[0] } }
    sub STORE     { ${ $_[0] } = $_[1] }
}

package Noisy {
    our $log = '';
    sub DESTROY { $log .= 'destroyed ' }
}

sub double_all { $_ *= 2 for @_ }
my @got;
for my $round (1, 2) {
    my ($p, $q, $r, $s, $t) = 1 .. 5;
    double_all();
    double_all($p);
    double_all($p, $q);
    double_all($p, $q, $r, $s);
    double_all($p, $q, $r, $s, $t);
    push @got, "$p $q $r $s $t";
}
is_deeply \@got, [('16 16 12 16 10') x 2], 'any number of arguments are aliases';

sub keep { \@_ }
my @kept = map { keep($_, 'x') } 1 .. 3;
is join('|', map {"@$_"} @kept), '1 x|2 x|3 x', 'a reference to @_ outlives later calls';

sub grow   { push @_, 'more'; unshift @_, 'less'; "@_" }
sub shrink { pop; shift; scalar @_ }
sub resize { my $count = @_; $#_ = 5; $count }
sub empty  { my $all = "@_"; @_ = (); $all }
is join('|', map { grow($_) } 1, 2), 'less 1 more|less 2 more', '@_ grows for one call only';
is join('|', map { shrink(1, 2, $_) } 1, 2), '1|1', 'shrinks';
is join('|', map { resize($_, $_) } 1, 2), '2|2', 'is resized';
is join('|', map { empty($_, $_) } 1, 2), '1 1|2 2', 'and is emptied';

sub hide    { { local @_ = 'inner' } "@_" }
sub replace { my $all = "@_"; *_ = ['other']; $all }
is join('|', map { hide($_) } 1, 2), '1|2', 'local @_';
is sub { replace(1) . replace(2) . "@_" }->('own'), '12own', 'assignment to *_';

sub descend { my $before = "@_"; descend($_[0] - 1, "d$_[0]") if $_[0]; push @got, $before eq "@_" }
@got = ();
descend(3, 'top');
is "@got", '1 1 1 1', 'recursion leaves the callers their arguments';

sub pair { "($_[0] $_[1])" }
is pair(pair(1, 2), pair(3, pair(4, 5))), '((1 2) (3 (4 5)))', 'a call among its own arguments';
my $counter = 1;
is pair($counter, ++$counter), '(2 2)', 'a later argument changes an earlier one';
sub chosen { 'old' }
is chosen(do { *chosen = sub {'new'}; 1 }), 'new', 'an argument redefines the sub';
is do { local *chosen = sub {'local'}; chosen(1) } . chosen(1), 'localnew', 'local *name';

my (%hash, @array);
sub ignore { }
sub store  { $_[0] = 'stored' }
ignore($hash{a}, $array[2]);
is keys(%hash) + @array, 0, 'a missing element is not created by passing it';
store($hash{a}), store($array[2]);
is "$hash{a} $array[2]", 'stored stored', 'but by writing to it';
eval { store('constant') };
like $@, qr/^Modification of a read-only value/, 'a constant is read-only';

tie my $tied, 'Counted', 7;
sub by_shift { my $first = shift; $first + $first }
sub by_list  { my ($first, $second) = @_; $first + $first }
ignore($tied);
is $Counted::fetches, 0, 'passing a tied scalar does not fetch it';
is by_shift($tied) + by_list($tied) + $Counted::fetches, 30, 'copying it fetches once';
store($tied);
is $tied, 'stored', 'and it can be stored to';

sub swap_in { my ($first, $second); ($first, $second) = @_; "$first $second" }
is swap_in(1, 2, 3), '1 2', 'spare arguments are left';
{
    my ($first, $second) = (1, 2);
    sub { ($first, $second) = @_ }->($second, $first);
    is "$first $second", '2 1', 'variables are assigned from their own aliases';
}
{
    require Tie::Array;
    my $from_tied = sub { tie local @_, 'Tie::StdArray'; @_ = 4 .. 6; my $x = shift; my ($y) = @_; "$x $y $_[1]" };
    is $from_tied->(1), '4 5 6', 'a tied @_';
}

$Noisy::log = '';
ignore(bless [], 'Noisy');
$Noisy::log .= 'next ';
by_list(1, bless [], 'Noisy');
is $Noisy::log, 'destroyed next destroyed ', 'an argument dies with its statement';

sub arguments_of_caller { package DB; () = caller 1; "@DB::args" }
sub traced { shift; arguments_of_caller() }
is traced(1, 2) . '|' . traced(3, 4), '1 2|3 4', '@DB::args';

my @long = 1 .. 500;
sub takes_long { my ($first, @rest) = @_; $first = 0; scalar @rest }
is takes_long(@long) . " $long[0]", '499 1', 'a long array is copied';
*takes_long = sub { $_[0] = 'changed' };
takes_long(@long);
is $long[0], 'changed', 'and is aliased once the sub is redefined';
sub by_first       { $_[0] = 'sorted'; 0 }
sub sorts_with_sub { my ($first) = @_; my @sorted = sort by_first 1, 2 }
sorts_with_sub(@long);
is $long[0], 'sorted', 'a sort sub has the aliases of its caller';

sub take_one   { shift }
sub target     {"target(@_)"}
sub then_jumps { &take_one; goto &target }
sub shares     { my $result = &then_jumps; "$result @_" }
is then_jumps(1, 2, 3) . then_jumps(4, 5, 6), 'target(2 3)target(5 6)', '&name; and then goto &name';
sub jumps_to_take { goto &take_one }
is sub { &jumps_to_take; "@_" }->(1, 2), '2', 'goto &name passes a shared @_ on';
sub jumps_to_store { goto &store }
jumps_to_store(my $written);
is $written, 'stored', 'and keeps aliases';
sub count_down { return "@_" if !$_[0]; @_ = ($_[0] - 1, $_[1] + 1); goto &count_down }
is count_down(5, 0) . '|' . count_down(2, 0), '0 5|0 2', 'a sub goes to itself';
sub rotates { return "@_" if $_[0] == 3; push @_, shift; goto &rotates }
is rotates(1, 2, 3), '3 1 2', 'with its own arguments';

for my $fill (sub { @_[ 0, 1 ] = (1, 2) }, sub { ($_[0], $_[1]) = (1, 2) }) {
    $fill->(undef, my $second);
    is $second, 2, 'a list assignment passes over a literal undef';
}

{
    my $default = sub { $_[0] = $_[0]; $_[1] = defined $_[1] ? $_[1] : 'none'; "@_" };
    is $default->('a', 'b'), 'a b', 'a constant argument may be assigned to itself';
    ok eval { $_ = $_ || 2 for 1; for my $each (1) { $each = $each // 2 } 1 }, 'so may any alias';
    ok !eval { $_ = $_ || 2 for 0; 1 }, 'but nothing else may be assigned to it';
}

{
    my $first = sub { ref $_[0] };
    my (@queue, %table);
    @queue = ([]);
    is $first->($queue[0], shift @queue), 'ARRAY', 'an argument outlives being shifted';
    @queue = ({}, {});
    is $first->($queue[0], splice @queue, 0, 1), 'HASH', 'or spliced';
    %table = (key => []);
    is $first->($table{key}, delete $table{key}), 'ARRAY', 'or deleted';
    is sub { $first->($_[0], shift) }->([]), 'ARRAY', 'also out of @_';
}

{
    no strict 'refs';
    our @alias;
    local *alias = *_;
    sub rest_of_them { "@_" }
    my %after_shift = (
        'by name'            => sub { shift; "@{'_'}" },
        'through *_'         => sub { shift; "@{ *_{ARRAY} }" },
        'through an alias'   => sub { shift; "@alias" },
        'in a string eval'   => sub { shift; eval '"@_"' },
        'in a sub given &'   => sub { shift; &rest_of_them },
        'after goto'         => sub { shift; goto &rest_of_them },
        'passed on'          => sub { shift; rest_of_them(@_) },
        'after a call'       => sub { shift; rest_of_them(9); "@_" },
        'after a die'        => sub { shift; eval { sub { shift; die }->(8, 9) }; "@_" },
        'after local @_'     => sub { shift; { local @_ = 9 } "@_" },
        'after local *_'     => sub { shift; { local *_; return 'kept' if @_ } "@_" },
        'after *_ is given $' => sub { shift; local *_ = \9; "@_" },
        'by index'           => sub { shift; "$_[0] $_[-1]" . ($_[2] // '') },
        'unpacked'           => sub { shift; my ($x, $y, $z) = @_; "$x $y" . ($z // '') },
    );
    is $after_shift{$_}->(1, 2, 3), '2 3', "what is left of \@_, $_" for sort keys %after_shift;
}
is sub { &{ sub { shift } }; shift . @_ }->(1, 2, 3), '21', 'a sub given & shifts for its caller';
is sub { *_ = [ 7, 8 ]; shift . @_ }->(1), '71', 'another array is put in the place of @_';
is sub { shift; shift; shift; scalar @_ }->(1), 0, 'shifting too often leaves none';
is sub { $_[0]{key} = 1; ref $_[0] }->(my $fresh), 'HASH', 'an argument is vivified';
is sub { shift; sub { package DB; () = caller 1; "@DB::args" }->() }->(1, 2), '1 2',
    '@DB::args has what was shifted';
is sub { local $_; reset '_'; scalar @_ }->(1, 2), 0, 'reset empties it';
is sub { my @two = splice @_, 0, 2; "@two|@_" }->(1, 2, 3), '1 2|3', 'splice takes the first of them';

done_testing;
