use strict;
use warnings;
use Test::More;
use List::Util qw(first any all reduce reductions sum sum0 product min max maxstr uniq uniqnum);
use List::Util qw(pairs pairmap pairgrep head tail zip mesh_shortest shuffle);

is first(sub { $_ > 1 }, 1 .. 3), 2, 'first';
ok any(sub { $_ }, 0, 1) && all(sub { 0 }), 'any and all';
is reduce(sub { "$a$b" }, qw(a b c)), 'abc', 'reduce';
is_deeply [ reductions { $a + $b } 1 .. 3 ], [ 1, 3, 6 ], 'reductions';
is sum(1 << 62, 1), '4611686018427387905', 'sum is exact';
is_deeply [ sum(), sum0(), product() ], [ undef, 0, 1 ], 'of nothing';
is_deeply [ min(3, '1.0'), max(3, 10), maxstr(3, 10) ], [ '1.0', 10, 3 ], 'extremes';
is_deeply [ uniq(1, undef, 1, '', undef), uniqnum(1, '1.0') ], [ 1, undef, '', 1 ], 'uniq';
is +(pairs a => 1)[0]->value, 1, 'pairs are objects';
is_deeply [ pairmap { "$a=$b" } pairgrep { $b } a => 0, b => 1 ], ['b=1'], 'pairmap and pairgrep';
is_deeply [ head(-1, 1 .. 3), tail(1, 1 .. 3) ], [ 1, 2, 3 ], 'head and tail';
is_deeply [ zip [ 1, 2 ], [3] ], [ [ 1, 3 ], [ 2, undef ] ], 'zip';
is_deeply [ mesh_shortest [ 1, 2 ], [3] ], [ 1, 3 ], 'mesh';
is_deeply [ sort { $a <=> $b } shuffle 1 .. 9 ], [ 1 .. 9 ], 'shuffle keeps the elements';

my @numbers = (1, 2);
first { $_ *= 2; 0 } @numbers;
is "@numbers", '2 4', 'the block sees aliases';
$_ = 'kept';
eval { first { die } 1 };
is $_, 'kept', '$_ is restored after an error';

done_testing;
