use strict;
use warnings;
use Test::More;

is qr/a/ . '', '(?^:a)', 'the string form';
is qr/a/xims . '', '(?^msix:a)', 'modifiers are in a fixed order';
is qr/\x{100}/ . '', '(?^u:\x{100})', 'a wide character implies /u';
is qr/a#b/x . '', "(?^x:a#b\n)", 'a comment is ended';
is ref qr/a/, 'Regexp', 'the class';

my $inner = qr/b/i;
ok 'aB' =~ /a$inner/ && 'AB' !~ /a$inner/, 'an interpolated pattern keeps its modifiers';
my $bare = $$inner;
ok 'B' =~ $bare, 'a dereferenced pattern still works';
is ref \$bare, 'REGEXP', 'and has its own type';
is_deeply [ re::regexp_pattern($inner) ], [ 'b', 'i' ], 'regexp_pattern';

package Matcher {
    use overload qr => sub { qr/^\d+$/ };
}
ok '42' =~ bless([], 'Matcher'), 'qr overloading';

is quotemeta("a_1 .\xe9"), "a_1\\ \\.\\\xe9", 'quotemeta on bytes';
is quotemeta("\x{100}\xe9\x{2028}"), "\x{100}\xe9\\\x{2028}", 'quotemeta on characters';

done_testing;
