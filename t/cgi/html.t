use strict;
use warnings;
use Test::More;
use CGI qw(:standard *table);

@ENV{qw(REQUEST_METHOD QUERY_STRING)} = ('GET', 'note=%22%3E%3Cb%3E&size=L&menu=%3Coptgroup%3E');

is br,                              '<br />', 'an empty element';
is li({ -class => '"' }, [ 1, 2 ]), '<li class="&quot;">1</li> <li class="&quot;">2</li>', 'a list';
is start_table({ border => 1 }) . end_table, '<table border="1"></table>', 'halves';
is escapeHTML(q{<&"'>}),                     '&lt;&amp;&quot;&#39;&gt;',   'escapeHTML';
like start_html('a<b'), qr{<title>a&lt;b</title>.*<body>\n\z}s, 'the start of a page';

is startform('GET', '/x', CGI::URL_ENCODED),
    '<form method="get" action="/x" enctype="application/x-www-form-urlencoded">', 'startform';
is textfield('note', 'default'), '<input type="text" name="note" value="&quot;&gt;&lt;b&gt;" />',
    'a sticky value stays text';
is textarea(-name => 'note', -default => 'd', -override => 1),
    '<textarea name="note" >d</textarea>',
    'override';
like popup_menu('size', [qw(S L)], 'S'), qr{<option selected="selected" value="L">}, 'a menu';
unlike popup_menu('menu'),               qr/<optgroup/, 'the request cannot put markup in a menu';
is scalar(() = radio_group('size', [qw(S L)]) =~ /checked=/g), 1, 'one radio button is on';
like scalar endform, qr{name="\.cgifields" value="size".*</form>\z}s, 'endform lists such fields';

package Subclass { our @ISA = 'CGI' }
is(Subclass->new('')->em('x'), '<em>x</em>', 'a subclass inherits what is loaded on demand');
like eval { CGI->new('')->no_such } // $@, qr/^Undefined subroutine CGI::no_such/,
    'an unknown method';

done_testing;
