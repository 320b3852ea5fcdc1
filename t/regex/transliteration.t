use strict;
use warnings;
use Test::More;

is 'hello' =~ tr/a-y/b-z/r, 'ifmmp', 'ranges';
is 'hello' =~ tr/l//, 2, 'counting needs no lvalue';
is 'abcd' =~ tr/a-d/xy/r, 'xyyy', 'the last replacement repeats';
is 'abcd' =~ tr/a-c/x/dr, 'xd', '/d deletes instead';
is 'aabba' =~ tr/ab/x/sr, 'x', '/s squeezes';
is 'a1-b' =~ tr/a-z/ /csr, 'a b', '/c complements';
is 'a' =~ tr/aa/xy/r, 'x', 'the first mention counts';
is "a\xe9" =~ tr/a/\x{100}/r, "\x{100}\xe9", 'a wide result';
is "\x{1F42A}a" =~ tr/\0-\x7f//cdr, 'a', 'the complement reaches beyond Latin-1';
is +('ab' x 100) =~ tr/ab/b/dr, 'b' x 100, 'a long string';

eval 'tr/z-a//';
like $@, qr/^Invalid range "z-a" in transliteration operator/, 'a backward range';

for my $copies (1, 100) {
    my $text = "a]^-\\\n[b\xe9" x $copies;
    is $text =~ tr/]^\-\\\n\xe9//d, 6 * $copies, 'deleting counts what it deletes';
    is $text, 'a[b' x $copies, 'whatever those characters mean to a pattern';
}

is join('|', map { my $count = (my $line = $_) =~ tr/\n\r//d; "$line$count" } "a\n", "a\r\n", "\ra", "\n", 'a', ''),
    'a1|a2|a1|1|a0|0', 'deleting line ends, wherever they are';

done_testing;
