use strict;
use warnings;
use Test::More;
use Text::Balanced qw(:ALL);

is_deeply [ extract_delimited(my $quoted = ' "a\"b" c') ], [ '"a\"b"', ' c', ' ' ], 'delimited';
is + (extract_bracketed('(a (b) ")") c', '("'))[0],  '(a (b) ")")',      'bracketed, with quotes';
is + (extract_variable('$a->{b}[0]->c(1) + 2'))[0],  '$a->{b}[0]->c(1)', 'a variable';
is + (extract_codeblock("{ /\\}/ # }\n } rest"))[1], ' rest',            'a block of code';
is_deeply [ (extract_quotelike('s{a}/b/g;'))[ 3, 5, 8, 10 ] ], [qw(s a b g)],
    'the parts of a quote';
is + (extract_quotelike(my $here = "<<END;\nbody\nEND\n"))[5], "body\n",    'a here-document';
is + (extract_tagged('<b>x<b>y</b></b>z'))[4],                 'x<b>y</b>', 'nested tags';
is_deeply [ extract_multiple(my $mixed = 'a $b "c"') ], [ 'a ', '$b', ' ', '"c"' ], 'several kinds';

my $text = '[1] [2';
is scalar extract_bracketed($text), '[1]', 'scalar context';
is $text,                           ' [2', 'takes the match away';
ok !defined scalar extract_bracketed($text), 'a failure';
like $@, qr/^Unmatched opening bracket\(s\): \[\.\., detected at offset 3/, 'is explained';

is + (extract_codeblock(my $rule = '(a b(s?)) c(s?) d(s?)', '{([', undef, '(', 1))[0], '(a b(s?))',
    'a repetition in a grammar is no substitution';

my $source = ' tr/a/b/; $a->{x} (a {b}) c';
is join(' ', (Text::Balanced::_match_quotelike(\$source, qr/\s*/, 1, 0))[ 2 .. 9, 18 ]),
    '1 2 3 1 4 1 5 1 8', 'source filters get the positions of a quote';
is join(' ', Text::Balanced::_match_variable(\$source, qr/;\s*/)), '8 2 10 7 17 10', 'of a variable';
is join(' ', Text::Balanced::_match_codeblock(\$source, '\s*', '\(', '\)', '[{(]', '[})]', undef)),
    '17 1 18 7 25 2', 'of a block';
is join(' ', Text::Balanced::_match_variable(\$source, qr/\s*/), pos $source), 25, 'or of nothing';

done_testing;
