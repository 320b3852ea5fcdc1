use strict;
use warnings;
use File::DosGlob 'glob';
use File::Temp 'tempdir';
use Test::More;

chdir tempdir(CLEANUP => 1) or die $!;
END { chdir '/' }
mkdir 'Sub dir';
for my $name ('a.TXT', 'b.txt', 'plain', 'Sub dir/c.txt') { open my $file, '>', $name or die $! }

is join('|', sort <*.txt>),                'a.TXT|b.txt',         'case does not matter';
is join('|', sort(glob('p*.* s*/?.txt'))), 'Sub dir/c.txt|plain', 'several patterns, and folders';
is join('|', glob '"Sub dir"/*'),          'Sub dir/c.txt',       'a quoted space';
my @seen;
while (my $name = <?.txt>) { push @seen, $name }
is join('|', sort @seen), 'a.TXT|b.txt', 'one at a time';

done_testing;
