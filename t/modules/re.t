use strict;
use warnings;
use Test::More;
use re qw(is_regexp regname regnames regmust);

{
    use re '/xi';
    is qr/a/ . '', '(?^ix:a)', 'default modifiers';
    no re '/x';
    use re '/aa';
    is qr/a/ . '', '(?^aai:a)', 'can be taken away and added to';
    is qr/a/u . '', '(?^ui:a)', 'and give way to a written character set';
}
is qr/a/ . '', '(?^:a)', 'they are lexical';

ok is_regexp(bless qr/a/, 'Other') && !is_regexp('a'), 'is_regexp';
'ab' =~ /(?<first>a)(?<second>x)?/;
is regname('first'), 'a', 'regname';
is_deeply [ sort { $a cmp $b } regnames(1) ], [qw(first second)], 'regnames';
is_deeply [ regmust(qr/here .* there/x) ], [qw(here there)], 'regmust';

eval q{ no warnings; use re 'strict'; qr/\xF/ };
like $@, qr/^Non-hex character/, 'strict';

done_testing;
