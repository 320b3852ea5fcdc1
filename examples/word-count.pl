#!/usr/bin/env perl
# Prints the commonest words of its input: bin/perl examples/word-count.pl LICENSE
use v5.36;
use List::Util qw(head);

my %count;
while (<>) { $count{ lc $_ }++ for /(\w{4,})/g }

printf "%3d %s\n", $count{$_}, $_
    for head 5, sort { $count{$b} <=> $count{$a} or $a cmp $b } keys %count;
