use strict;
use warnings;
use Test::More;
use Pod::Escapes qw(e2char);
use Pod::ParseLink;
use Pod::Simple::PullParser;
use Pod::Simple::SimpleTree;
use Pod::Simple::Text;
use Pod::Simple::XHTML;
use Pod::Simple::XMLOutStream;

sub format_as {
    my ($class, $pod) = @_;
    my $parser = "Pod::Simple::$class"->new;
    $parser->hide_line_numbers(1);
    $parser->$_('') for $class eq 'XHTML' ? qw(html_header html_footer) : ();
    $parser->output_string(\my $output);
    $parser->parse_string_document($pod =~ s/ \| /\n\n/gr);
    return $output;
}

sub events { format_as(XMLOutStream => shift) =~ s{</?Document>}{}gr =~ tr/\n/ /r }

sub errors {
    my $parser = Pod::Simple->new->parse_string_document(shift =~ s/ \| /\n\n/gr);
    return join '; ', map {@$_} values %{ $parser->errata_seen };
}

is events('=pod | B<a I<b>> C<< > >> E<65>Z<>'), '<Para><B>a <I>b</I></B> <C>&#62;</C> A</Para>',
    'codes';
is events('=over | =item * | x | =back'),
    '<over-bullet indent="4"><item-bullet>x</item-bullet></over-bullet>', 'a list';
is events('=pod | L<t|a/b>'), '<Para><L raw="t|a/b" section="b" to="a" type="pod">t</L></Para>',
    'a link';
is events('=for html hidden | =cut | code'), '', 'other formats and code are skipped';
is events('=pod | C<<  >>C<< >> >>'), '<Para><C></C><C>&#62;&#62;</C></Para>', 'an empty code';
is errors('=pod | B<open'),           'Unterminated B<...> sequence',          'an open code';
is errors('=over | =item 1 | =item 3 | =back'),
    "You have '=item 3' instead of the expected '=item 2'", 'numbering';

is format_as(Text => '=head1 A | text'), "A\n\n    text\n\n", 'Pod::Simple::Text';
is format_as(XHTML => '=head1 A b | C<x<y>'),
    qq{<h1 id="A-b">A b</h1>\n\n<p><code>x&lt;y</code></p>\n\n}, 'XHTML';

my $tree =
    Pod::Simple::SimpleTree->new->parse_string_document("=encoding utf8\n\n\xc3\xa9\n")->root;
is $tree->[2][2], "\xe9", 'a tree, decoded';

for my $encoding (qw(utf-8 latin1)) {
    my $parser = Pod::Simple::SimpleTree->new;
    $parser->nbsp_for_S(1);
    $parser->parse_string_document("=encoding $encoding\n\nS<10 kg>\n");
    like $parser->root->[2][2], qr/^10(?=\xA0)\skg\z/, "a no-break space is white in $encoding";
}

my $primed = Pod::Simple::SimpleTree->new;
$primed->{in_pod} = 1;
is $primed->parse_string_document("no directive\n")->root->[2][2], 'no directive',
    'a formatter may start inside POD';

my $puller = Pod::Simple::PullParser->new;
$puller->set_source(\"=head1 NAME\n\nTool - does it\n");
is $puller->get_short_title, 'Tool',     'a title';
is $puller->get_token->tag,  'Document', 'leaves the tokens';

is e2char('euro'), "\x{20ac}", 'Pod::Escapes';
is_deeply [ parselink('perlop/"Quotes"') ],
    [ undef, '"Quotes" in perlop', 'perlop', 'Quotes', 'pod' ], 'Pod::ParseLink';

done_testing;
