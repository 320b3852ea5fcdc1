use strict;
use warnings;
use Test::More;

is join('|', 'a1b22' =~ /\d+/g), '1|22', 'list context gives every match';
is join('|', 'bar' =~ /\w??/g), '|b||a||r|', 'an empty match is followed by a longer one';
is join('|', 'ab' =~ /x*/g), '||', 'or by one further on';

my $text = 'aa bb';
$text =~ /\w+/g;
is pos $text, 2, 'scalar context moves pos';
$text =~ /\Gx/gc;
is pos $text, 2, '/c keeps it on failure';
ok $text =~ /\G bb/, '\G works without /g';
ok $text =~ /a\G /, 'and in the middle of a pattern';
$text =~ /\Gx/g;
is pos $text, undef, 'failure resets it';

pos $text = -1;
is pos $text, 4, 'a negative position counts from the end';
$text = 'other';
is pos $text, undef, 'assignment resets it';

my $wide = "\x{1F42A}\x{1F42A}x";
$wide =~ /./g;
is pos $wide, 1, 'pos counts characters';
pos $wide = 2;
ok $wide =~ /\Gx/, 'when it is set, too';

{
    use bytes;
    my @places;
    my $mixed = "\x{100}a";
    push @places, pos $mixed while $mixed =~ /./gs;
    is "@places", '1 2 3', 'and bytes under use bytes';
}

'abc' =~ /b/;
ok 'xyz' !~ //, 'the empty pattern is the last one that matched';

my $count = grep { m?a? } qw(a a a);
is $count, 1, 'm?? matches once';

is 'a-b-c d e-f' =~ s/((?:\G|\s)\w)-/$1+/gr, 'a+b+c d e+f', '\G as one of several ways to start';
is 'xa-b' =~ s/((?:\G|\s)\w)-/$1+/gr, 'xa-b', 'which holds nowhere else';
is 'ab' =~ s/(?!\G)\w/-/gr, 'a-', '\G where it must not hold';

done_testing;
