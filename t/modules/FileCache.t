use strict;
use warnings;
use Test::More;
use File::Temp qw(tempdir);
use FileCache maxopen => 2;

my $folder = tempdir(CLEANUP => 1);
print { cacheout "$folder/$_" } $_ for qw(a b c a);
close cacheout "$folder/a";
is -s "$folder/a", 2, 'a file that was closed to make room is appended to';

done_testing;
