use strict;
use warnings;
use Test::More;

my $text = 'a.b.c';
is $text =~ s/\./-/g, 2, 'the result is the count';
is $text, 'a-b-c', 'and the target changes';
is $text =~ s/x//, '', 'no match gives false';

is 'abc' =~ s/x*/-/gr, '-a-b-c-', 'empty matches';
is 'abc' =~ s/b*/-/gr, '-a--c-', 'an empty match may follow a longer one';
is 'a1b2' =~ s/(\d)/$1 * 2/ger, 'a2b4', '/e';
is 'foobar' =~ s/foo\Kbar/!/r, 'foo!', '\K keeps what precedes it';
is 'ab' =~ s/(\w)/"x" =~ m{(x)}; $1/ger, 'xx', 'the replacement may match too';
is "\xe9" =~ s/$/\x{100}/r, "\xe9\x{100}", 'a wide replacement upgrades the rest';

$text = 'a1 b22';
$text =~ s/(\d+)/\$&/g;
is "$text $1 $-[0]", 'a$& b$& 22 4', 'with the count unused, the last match is still known';

$text = 'aaba';
pos $text = 1;
$text =~ s/\Ga/x/g;
is $text, 'axba', '\G starts at pos';

ok !eval { for my $constant ('a') { $constant =~ s/b/c/ } 1 }, 'a constant is refused';

done_testing;
