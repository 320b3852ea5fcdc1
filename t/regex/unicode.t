use strict;
use warnings;
use feature 'fc';
use Test::More;

utf8::upgrade(my $upgraded = "\xe9");
ok "\xe9" !~ /\w/ && $upgraded =~ /\w/, '/d depends on the flag';
ok "\xe9" =~ /\w/u && $upgraded !~ /\w/a, '/u and /a do not';
ok "\x{212a}" =~ /k/ia && "\x{212a}" !~ /k/iaa, '/aa keeps ASCII to itself';
ok "stra\xdfe" =~ /^STRASSE$/iu && 'ss' =~ /^[\xdf]$/iu, 'folds of several characters';
ok "\x{1F42A}\x{D800}\x{110000}" =~ /^...$/, 'any code point is one character';

for my $name ('Greek', 'IsGreek', 'sc=Grek', 'Script: greek', 'InGreek', 'Ll', 'L&', 'Age=1.1') {
    ok "\x{3b1}" =~ /\p{$name}/ && "\x{3b1}" !~ /\P{$name}/, "\\p{$name}";
}
ok "\xbd" =~ /\p{nv=1\/2}/ && "\xbd" =~ /\p{nv=0.5}/, 'numeric values';
ok "\x{1FAE8}" =~ /\p{Unassigned}/, 'a character from Unicode 15 is unknown';

sub InVowels { return "0061\n0065\n+utf8::Digit\n-0030 0034\n" }
is join('', 'abe27' =~ /\p{InVowels}/g), 'ae7', 'a user-defined property';

is scalar(() = "e\x{301}\r\n\x{1F1EB}\x{1F1F7}" =~ /\X/g), 3, 'grapheme clusters';
is join('|', split /\b{wb}/, "Don't pay 3.50"), "Don't| |pay| |3.50", 'word boundaries';
is join('|', split /\b{sb}/, 'One e.g. two. Three'), 'One e.g. two. |Three', 'sentences';
is join('|', split /\b{lb}/, 'well-known (fact)'), 'well-|known |(fact)', 'line breaks';
ok "a\x{430}" !~ /^(*sr:\w+)$/, 'script runs';

is uc "\xe9", "\xe9", 'bytes have no case beyond ASCII';
is uc $upgraded, "\xc9", 'characters do';
is ucfirst "\x{1c6}a", "\x{1c5}a", 'ucfirst gives title case';
is lc "\x{391}\x{3a3}", "\x{3b1}\x{3c3}", 'a final sigma is not special';
is fc "\x{1e9e}", 'ss', 'fc';

done_testing;
