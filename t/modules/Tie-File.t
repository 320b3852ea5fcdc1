use strict;
use warnings;
use Test::More;
use File::Temp qw(tempfile);
use Tie::File;

my ($out, $path) = tempfile(UNLINK => 1);
print {$out} "one\ntwo\nthree";
close $out;

sub contents { open my $in, '<', $path or die $!; local $/; scalar <$in> }

my $file = tie my @lines, 'Tie::File', $path or die $!;
is "@lines", 'one two three', 'records are read';
$lines[0] = 'a longer line';
is contents, "a longer line\ntwo\nthree\n", 'a record grows';
is_deeply [ splice @lines, 0, 2, 'x' ], [ 'a longer line', 'two' ], 'splice';
$lines[3] = 'far';
is contents,         "x\nthree\n\nfar\n", 'gaps are filled';
is $file->offset(1), 2,                   'offset';

$file->defer;
$_ = uc for @lines;
like contents, qr/^x/, 'deferred writes wait';
$file->flush;
$#lines = 1;
is contents, "X\nTHREE\n", 'until they are flushed';

done_testing;
