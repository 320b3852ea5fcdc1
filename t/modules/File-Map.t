use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use File::Map qw(:map :extra);

put 'f', 'red green blue';
{
    map_file my $map, 'f';
    is_deeply [ length $map, index($map, 'blue'), $map =~ /(g\w+)/ ], [ 14, 10, 'green' ], 'reading';
    eval { $map = '' };
    like $@, qr/^Modification of a read-only value/, 'read-only by default';
}
{
    map_file my $map, 'f', '+<', 4, 5;
    substr($map, 0, 2) = 'GR';
    is slurp('f'), 'red GReen blue', 'a write reaches the file';
    like warnings_of { $map = "x" x 9 }->[-1], qr/^Truncating new value/, 'a longer value warns';
    is slurp('f'), 'red xxxxx blue', 'and the map keeps its length';
    unmap $map;
    eval { sync $map };
    like $@, qr/^Could not sync: this variable is not memory mapped/, 'unmap';
}
eval { map_file my $map, 'f', '<', 10, 10 };
like $@, qr/^Window \(10,10\) is outside the file/, 'a window must fit';

map_anonymous my $memory, 2;
vec($memory, 1, 8) = 65;
is $memory, "\0A", 'anonymous';

done_testing;
