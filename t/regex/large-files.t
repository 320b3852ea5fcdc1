use strict;
use warnings;
use Test::More;
use File::Map 'map_file';
use File::Temp 'tempfile';

# The file is sparse, and large enough to be searched a window at a time.
my ($handle, $name) = tempfile(UNLINK => 1);
print $handle "start\n";
seek $handle, 20_000_000, 0;
print $handle 'needle1';
seek $handle, 40_000_000, 0;
print $handle "needle2\n";
close $handle;

map_file(my $map, $name);
my @found;
push @found, "$1:$-[0]:" . pos $map while $map =~ /needle(\d)/g;
is "@found", '1:20000000:20000007 2:40000000:40000007', 'offsets count from the start of the file';
ok $map =~ /^start/ && $map !~ /^needle/, '^ is only the true start';
ok $map =~ /2$/     && $map !~ /\0\z/,    '$ is only the true end';

done_testing;
