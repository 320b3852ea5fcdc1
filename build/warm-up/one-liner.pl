# Does what one-liners commonly do, so that their code cache holds it (see build/settle.ts).
# Every one-liner pays to load what this compiles: it should be typical, not thorough.
use strict;
use warnings;
use Carp;
use IO::Handle;
use POSIX;
use POSIX qw(ceil);

my %seen;
open my $source, '<', __FILE__ or die "warm-up: $!";
while (my $line = <$source>) {
    chomp $line;
    next if $line =~ /^\s*#/ or not length $line;
    $line =~ s/(\w+)/\L$1/g;
    $seen{$_}++ for split ' ', $line;
}
close $source;

my @words = sort { $seen{$b} <=> $seen{$a} || $a cmp $b } grep { !/\W/ } keys %seen;
for (my $i = 0; $i < 3; $i++) {
    if (exists $seen{ $words[$i] } && defined $words[$i]) {
        printf "%-10s %d\n", substr($words[$i], 0, 10), floor($seen{ $words[$i] } * 0.5);
    }
    else { last }
}
push @words, join ',', map { "$_" . 1 } 1 .. 3;
print "$words[-1]\n" unless eval { die "caught\n" };

1;
