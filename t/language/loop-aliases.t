# The variable of `foreach`, `map` and `grep` is the element itself, whatever the body does.
use strict;
use warnings;
use Scalar::Util qw(refaddr weaken);
use Test::More;
use Tie::Array;
use Tie::Scalar;

my $log;
sub Noisy::DESTROY { $log .= "destroyed " }

my (@array, @kept);
sub fresh { @array = 1 .. 4; @kept = () }

fresh;
for my $item (@array) { push @kept, sub { $item++ } }
$_->() for @kept;
is "@array", '2 3 4 5', 'closures keep the elements';

fresh;
for (@array) { push @kept, \$_ if $_ % 2 }
$$_ = 'odd' for @kept;
is "@array", 'odd 2 odd 4', 'so do references';

fresh;
for (@array) { weaken($kept[@kept] = \$_) }
is join(' ', map {$$_} @kept), '1 2 3 4', 'and weak references';

fresh;
for (@array) { push @kept, refaddr \$_ }
is "@kept", join(' ', map { refaddr \$array[$_] } 0 .. 3), 'an element keeps its address';

@kept = ();
for my $number (1 .. 3) { push @kept, \$number }
for (4 .. 6) { push @kept, \$_ }
push @kept, map { \$_ } 7 .. 9;
is join('', map {$$_} @kept), '123456789', 'each number of a range is a scalar of its own';

fresh;
for my $item (@array) { $array[0] = 'direct'; push @kept, $item; $item = 'alias'; push @kept, $array[0]; last }
is "@kept", 'direct alias', 'a write under either name shows under both';

fresh;
for my $outer (@array) { for my $inner (@array) { $inner += $outer } }
is "@array", '59 61 66 80', 'two loops over one array';

fresh;
for (@array) { push @kept, [@array], [sort { $b <=> $a } @array] if $_ == 2; $_ = 0 }
is "@{$kept[0]}|@{$kept[1]}", '0 2 3 4|4 3 2 0', 'a copy made meanwhile is a copy';

fresh;
eval { for (@array) { $_ *= 10; die if $_ == 20 } };
$_ = 'other' for my @unrelated = (1, 2);
is "@array", '10 20 3 4', 'die leaves the element in place';

fresh;
for (@array) { local $_ = 'hidden'; push @kept, $array[0] }
is "@array|@kept", '1 2 3 4|1 1 1 1', 'local $_';
fresh;
for (@array) { local $array[0] = 'hidden'; push @kept, $_ }
is "@array|@kept", '1 2 3 4|1 2 3 4', 'local on the element';
fresh;
for (@array) { *_ = \my $other; $_ = 'other' }
is "@array", '1 2 3 4', 'assignment to *_';

fresh;
for (@array) { push @array, 5 if $_ == 4; push @kept, $_ }
is "@kept", '1 2 3 4 5', 'the array grows';
fresh;
for (@array) { shift @array; push @kept, $_ }
is "@kept|@array", '1 3|3 4', 'is shifted';
fresh;
for (@array) { @array = (7, 8) if $_ == 1; push @kept, $_ }
is "@kept|@array", '1 8|7 8', 'is assigned to';
fresh;
for (@array) { tie @array, 'Tie::StdArray' and @array = 5 .. 7 if $_ == 1; push @kept, $_ }
untie @array;
is "@kept", '1 6 7', 'is tied';

@array = ('aa', 'bb');
/./g for @array;
is join(' ', map { pos $array[$_] } 0, 1), '1 1', 'pos stays with the element';
for (@array) { tie $_, 'Tie::StdScalar' if $_ eq 'aa' }
ok tied $array[0] && !tied $array[1], 'so does a tie';
fresh;
for (@array) { bless \$_, 'Mark' if $_ == 1 }
is join(' ', map { ref \$array[$_] } 0, 1), 'Mark SCALAR', 'and a blessing';

$log = '';
@array = map { bless [], 'Noisy' } 1, 2;
for (@array) { undef $_; $log .= 'next ' }
is $log, 'destroyed next destroyed next ', 'an element is freed when it is overwritten';
$log = '';
@array = map { bless [], 'Noisy' } 1, 2;
for my $item (@array) { }
@array = ();
is $log, 'destroyed destroyed ', 'and the loop keeps none alive';

fresh;
$_++ for grep { $_ % 2 } @array;
is "@array", '2 2 4 4', 'grep gives aliases';
fresh;
@kept = map { \$_ } @array;
${ $kept[2] } = 'third';
is "@array", '1 2 third 4', 'map aliases';
fresh;
is join(' ', map { $array[3] = 'late'; $_ } @array), '1 2 3 late', 'and sees a later element change';
fresh;
is join(' ', map { push @array, 0; $_ } @array), '1 2 3 4', 'but not one that is added';
fresh;
is join(' ', map { push @array, 0; $_ *= 2 } @array) . "|@array[0 .. 3]", '2 4 6 8|2 4 6 8',
    'while the others remain aliases';
fresh;
is join(' ', map { push @kept, \shift @array; push @array, 0; $_ } @array), '1 2 3 4', 'nor a queue that moves';

done_testing;
