use strict;
use warnings;
use Test::More;
use Text::ParseWords;

is_deeply [ shellwords(q{ a "b c"d 'e\f' g\ h ""}) ], [ 'a', 'b cd', 'e\f', 'g h', '' ],
    'shellwords';
is_deeply [ parse_line(',', 1, 'a,"b,c"') ],        [ 'a', '"b,c"' ], 'quotes are kept';
is_deeply [ parse_line(':', 'delimiters', 'a:b') ], [qw(a : b)],      'and delimiters';
is_deeply [ quotewords(',', 0, 'a,"open') ],        [],               'an open quote gives nothing';
is_deeply [ nested_quotewords(' ', 0, 'a b', 'c') ], [ [qw(a b)], ['c'] ], 'a list for each line';

done_testing;
