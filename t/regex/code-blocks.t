use strict;
use warnings;
use Test::More;

my @seen;
'abc' =~ /(\w+?)(?{ push @seen, "$1:" . pos })(*FAIL)/;
is "@seen", 'a:1 ab:2 abc:3 b:2 bc:3 c:3', 'a block sees the match so far';

'ab' =~ /a(?{ 20 })b(?{ $^R + 1 })/;
is $^R, 21, '$^R is the last result';

our $depth = 0;
my $reached;
'aaab' =~ /(?:a(?{ local $depth = $depth + 1 }))*ab(?{ $reached = $depth })/;
is "$reached $depth", '2 0', 'backtracking undoes local';

ok '3xxx' =~ /^(\d)(??{ "x{$1}" })$/, 'a postponed pattern';
ok 'aaa' =~ /^(??{ 'a+' })a$/, 'which can be backtracked into';
ok 'b' =~ /(?(?{ 0 })a|b)/, 'code as a condition';

sub counter { my $count = shift; return qr/a(?{ $$count++ })/ }
my $counting = counter(\my $total);
'aaa' =~ /^$counting+$/;
is $total, 3, 'an interpolated qr keeps its closure';

my $tally = 0;
'a' =~ /a(?{ $tally++ })/o for 1 .. 2;
is $tally, 2, 'a block under /o outlives its statement';

my $source = '(?{ $total = 9 })';
ok !eval { 'a' =~ /$source/; 1 }, 'code in a string is refused';
{
    use re 'eval';
    'a' =~ /$source/;
}
is $total, 9, "unless under use re 'eval'";

done_testing;
