use strict;
use warnings;
use Test::More;

my ($word, @list, %map) = ('camel', qw(a b c));
%map = (key => 'value', 'a b' => [ 1, 2 ]);
my $deep = { list => \@list };

is q(a (nested) \) one), 'a (nested) ) one', 'paired delimiters nest';
is q#a#, 'a', 'a hash sign is a delimiter right after the word';
is q # a comment
  {b}, 'b', 'and a comment after a space';
is 'a\\b\c', "a\\b\\c", 'single quotes halve only double backslashes';
is "\x41\x{42}\103\o{104}\cA\e", 'ABCD' . chr(1) . chr(27), 'numeric and control escapes';
ok utf8::is_utf8("\N{U+41}"), '\N{U+...} makes a character string';
is "\N{GREEK SMALL LETTER ALPHA}", chr 0x3b1, 'a character by name';

is "$word ${word}s @{ \@list }", 'camel camels a b c', 'names and blocks';
is "$list[0] $list[-1] $list[$#list] $#list $#{[ 1, 2 ]}", 'a c c 2 1', 'array elements';
is "$map{key} $map{'a b'}[1] @map{'key', 'key'}", 'value 2 value value', 'hash elements';
is "$deep->{list}[1] @{ $deep->{list} }[0, 1] $$deep{list}->[2]", 'b a b c', 'references';
is "${word}[0] ${list[1]} ${\ 'x'}", 'camel[0] b x', 'braces end a name';
is "$word->method $word-> [0]", 'camel->method camel-> [0]', 'only subscripts follow an arrow';
is "\u$word \U$word\E \L\uCAMEL\E \Qa.\Ub.\E.\E.", 'Camel CAMEL Camel a\.B\.\..', 'case changes';
{
    use feature 'postderef_qq';
    my $items = \@list;
    is "$items->@* $items->@[0] $items->$#*", 'a b c a 2', 'postfix dereference';
}

ok 'b' =~ /^$list[1]$/, 'a subscript in a pattern';
ok 'camelx' =~ /^$word[xyz]$/, 'a class in a pattern';
ok 'camell' =~ /^$word{2}$/, 'a quantifier in a pattern';
ok 'a$word' =~ m'a\$word', 'no interpolation between single quotes';

is <<ONE . <<'TWO', "camel\n\$word\n", 'two here-documents on a line';
$word
ONE
$word
TWO
is <<~END, "a\n  b\n\nc\n", 'an indented here-document';
    a
      b

    c
    END
is <<END . "x
body
END
y", "body\nx\ny", 'a string that goes on after a here-document';
is __LINE__, 51, 'lines are still counted';
(my $replaced = 'a') =~ s/a/<<END/e;
inside
END
is $replaced, "inside\n", 'a here-document in a replacement';

is_deeply [ 0x1f, 0b11, 017, 0o17, 1_000, 1.5e2, .5, 0x1.8p1 ], [ 31, 3, 15, 15, 1000, 150, 0.5, 3 ],
  'numbers';
is 18446744073709551615, '18446744073709551615', 'the largest integer is exact';
is sprintf('%vd', 1.22.333), '1.22.333', 'a version string';
is_deeply [ 1 .. 2 ], [ 1, 2 ], 'a range is no fraction';

eval '"\U\Lword"';
like $@, qr/^syntax error .* near "\\U\\L/, 'a case change cannot replace one that has no text yet';

done_testing;
