use strict;
use warnings;
use Pod::Simple::HTML;
use Pod::Simple::JustPod;
use Pod::Text::Termcap;
use Test::More;

sub formatted {
    my ($class, $pod, %settings) = @_;
    my $parser = $class->new;
    $parser->$_($settings{$_}) for keys %settings;
    $parser->output_string(\my $output);
    $parser->parse_string_document($pod);
    return $output;
}

sub html { formatted('Pod::Simple::HTML', "=pod\n\n$_[0]\n", bare_output => 1) =~ s/\n//gr }

is html('B<a> & C<E<lt>>'), '<p><b>a</b> &#38; <code>&#60;</code></p>', 'codes and escapes';
is html('L<x|A::B/c d>'),
    '<p><a href="https://metacpan.org/pod/A%3A%3AB#c_d" class="podlinkpod">x</a></p>', 'a link';
is html("=over\n\n=item * a\n\nb\n\n=item * c\n\n=back"), '<ul><li>a<p>b</p></li><li>c</li></ul>',
    'a list';
is html("=for html <hr>\n\n=for text no"), '<hr>', 'raw HTML';

my $page = formatted(
    'Pod::Simple::HTML', "=head1 NAME\n\nA - b\n\n=head2 C d\n",
    index        => 1,
    html_h_level => 2,
    html_css     => '/a.css'
);
like $page, qr{<title>A</title>.*href="/a.css".*</head>.*href='#C_d'.*<h3>.*name="C_d"}s, 'a page';

is formatted('Pod::Simple::JustPod', "a();\n\n=head1 B<x>\n\n=cut\n\nb();\n\n=pod\n\n c\n"),
    "=pod\n\n=head1 B<x>\n\n c\n\n=cut\n", 'just the Pod';

local @ENV{qw(TERM TERMCAP)} = ('test', 'test:co#80:md=[:us=_:me=]:');
is formatted('Pod::Text::Termcap', "=head1 A\n\nB<b> I<c>\n"), "[A]\n    [b] _c]\n\n", 'termcap';

done_testing;
