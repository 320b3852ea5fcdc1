use strict;
use warnings;
use Test::More;

sub fields { return join '|', map { $_ // 'undef' } @_ }

is fields(split /,/, ',a,,b,,'), '|a||b', 'trailing empty fields go';
is fields(split /,/, 'a,b,,', -1), 'a|b||', 'unless the limit is negative';
is fields(split /,/, 'a,b,c', 2), 'a|b,c', 'a limit';
is scalar(() = split /,/, '', -1), 0, 'nothing has no fields';
is fields(split ' ', " a \t b\n"), 'a|b', 'a space splits as awk does';
is fields(split ' ', ' a b  c ', 2), 'a|b  c ', 'with a limit';
is fields(split / /, ' a b'), '|a|b', 'a pattern of one space does not';
is fields(split //, "a\x{1F42A}b"), "a|\x{1F42A}|b", 'the empty pattern splits characters';
is fields(split /^/, "a\nb\n"), "a\n|b\n", '^ splits lines';
is fields(split /(-)|,/, 'a-b,c'), 'a|-|b|undef|c', 'groups become fields';
is fields(split /(?=b)/, 'bab'), 'ba|b', 'an empty match at the start makes no field';

my $separator = ' ';
is fields(split $separator, ' a b'), 'a|b', 'a space from a variable';

is join('|', split /(?<=,)/, ",a,,b,"), ',|a,|,|b,', 'at a lookbehind';
is join('|', split /(?=(\w))/, 'ab c'), 'a|b|b |c|c', 'at what is always empty, with its groups';
is join('|', map { length } split /(?!x)/, "\x{1F600}x\x{1F600}"), '2|1', 'a character at a time';

is_deeply [ split /(?<=\n)/, "a\n\nb\n", -1 ], [ "a\n", "\n", "b\n", '' ], 'after each newline';
is_deeply [ split /^/m, "a\n\nb\n", -1 ], [ "a\n", "\n", "b\n" ], 'no line starts at the very end';
is_deeply [ split /^/, "a\nb\nc", 2 ], [ "a\n", "b\nc" ], 'lines, with a limit';
is_deeply [ split /(?<=aa)/, 'aaaba' ], [qw(aa a ba)], 'a lookbehind sees into the field before';
is_deeply [ split /(?<=abc)/, 'x' ], ['x'], 'a lookbehind that is longer than the subject';

done_testing;
