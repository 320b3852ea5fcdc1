# Part of CGI: the start and end of an HTML page, and other helpers that are not plain elements.
package CGI;

use strict;
use warnings;

our ($XHTML, $DEFAULT_DTD);

my $XHTML_DTD = [
    '-//W3C//DTD XHTML 1.0 Transitional//EN',
    'http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd'
];
$DEFAULT_DTD //=
    [ '-//W3C//DTD HTML 4.01 Transitional//EN', 'http://www.w3.org/TR/html4/loose.dtd' ];

sub default_dtd {
    &_self;
    $DEFAULT_DTD = @_ > 1 ? [@_] : $_[0] if defined $_[0];
    return $DEFAULT_DTD;
}

sub _empty_tag { "<$_[0]" . ($XHTML ? ' />' : '>') }
sub _items {
    map { ref eq 'ARRAY' ? @$_ : $_ // () } @_;
}

sub start_html {
    my $self  = &_self;
    my $order = [
        qw(title author base xbase script noscript target meta head style dtd lang encoding
            declare_xml)
    ];
    my ($given, $other, @surplus) = CGI::Util::sort_arguments($order, @_);

    my $dtd = $given->{dtd} || ($XHTML ? $XHTML_DTD : $DEFAULT_DTD);
    $dtd = $DEFAULT_DTD if (_items($dtd))[0] !~ m{^-//};
    my ($public, $system) = _items($dtd);
    my $is_plain_html = $public =~ /\bHTML (?:2\.0|3\.2|4\.01?)/i;
    $XHTML = 0 if $is_plain_html;
    my $encoding = $given->{encoding} // lc $self->charset;
    my $language = $given->{lang}     // ($is_plain_html ? '' : 'en-US');
    my $title    = '<title>'
        . (
          $self->{escape}
        ? $self->escapeHTML($given->{title} || 'Untitled Document')
        : $given->{title} || 'Untitled Document'
        ) . '</title>';

    my @lines;
    push @lines, qq{<?xml version="1.0" encoding="$encoding"?>} if $XHTML && $given->{declare_xml};
    push @lines, qq{<!DOCTYPE html\n\tPUBLIC "$public"} . ($system ? qq{\n\t "$system">} : '>');
    if ($XHTML) {
        my $attributes = $language ? qq{ lang="$language" xml:lang="$language"} : '';
        push @lines, qq{<html xmlns="http://www.w3.org/1999/xhtml"$attributes>}, '<head>', $title;
    }
    else { push @lines, ($language ? qq{<html lang="$language">} : '<html>') . "<head>$title" }
    push @lines, $self->_head_elements($given);
    push @lines, _charset_declaration($encoding, _items($given->{head}))
        if $XHTML && !$given->{declare_xml};
    my $body = join ' ', '<body', @surplus, CGI::Util::make_attributes($other, $self->{escape});
    return join "\n", @lines, '</head>', "$body>\n";
}

sub _charset_declaration {
    my ($encoding, @head) = @_;
    return '' if grep {/http-equiv=["']Content-Type/i} @head;
    return _empty_tag(qq{meta http-equiv="Content-Type" content="text/html; charset=$encoding"});
}

sub _head_elements {
    my ($self, $given) = @_;
    my ($author, $target, $meta, $noscript) = @$given{qw(author target meta noscript)};
    my @lines;
    push @lines, _empty_tag('link rev="made" href="mailto:' . escape($author) . '"')
        if defined $author;
    if ($given->{base} || $given->{xbase} || $target) {
        my $href = $given->{xbase} || $self->url(-path => 1);
        push @lines, _empty_tag(qq{base href="$href"} . ($target ? qq{ target="$target"} : ''));
    }
    push @lines, map { _empty_tag(qq{meta name="$_" content="$meta->{$_}"}) } sort keys %$meta
        if ref $meta eq 'HASH';
    push @lines, _items($given->{head} || ());
    push @lines, map { _style($_) } _items($given->{style});
    push @lines, map { _script($_) } _items($given->{script});
    push @lines, "<noscript>\n$noscript\n</noscript>\n" if $noscript;
    return @lines;
}

sub _style {
    my ($style) = @_;
    my ($given, $other) = CGI::Util::sort_arguments([qw(src code verbatim type alternate)],
        ref $style ? $style : { src => $style });
    my $type       = $given->{type} || 'text/css';
    my $relation   = $given->{alternate} ? 'alternate stylesheet' : 'stylesheet';
    my $attributes = join ' ', '', CGI::Util::make_attributes($other, 1);
    return (
        (
            map { _empty_tag(qq{link rel="$relation" type="$type" href="$_"$attributes}) }
                _items($given->{src})
        ),
        (map {qq{<style type="text/css">\n$_\n</style>}} _items($given->{verbatim})),
        (
            map {qq{<style type="$type">\n<!--/* <![CDATA[ */\n$_\n\n/* ]]> */-->\n</style>}}
                _items($given->{code})
        ),
    );
}

sub _script {
    my ($script) = @_;
    my ($source, $code, $type, $charset) = CGI::Util::rearrange(
        [ qw(src code), [qw(type language)], 'charset' ],
        ref $script ? $script : { code => $script }
    );
    $type ||= 'text/javascript';
    $type = 'text/' . lc $type =~ s/[\d.]+\z//r if $type !~ m{/};
    my $comment = $type =~ /perl|tcl/i ? '#' : $type =~ /vbscript/i ? "'" : '//';
    my ($open, $close) =
        $XHTML
        ? ("$comment<![CDATA[\n", "\n$comment]]>")
        : ("\n<!-- Hide script\n", "\n$comment End script hiding -->\n");
    my %attributes = (
        type => $type,
        $source ? (src => $source) : (), $charset && $source ? (charset => $charset) : ()
    );
    return _element('script', { escape => 1 }, \%attributes,
        defined $code ? "$open$code$close" : '');
}

sub end_html {"\n</body>\n</html>"}
sub comment  { &_self;            "<!-- @_ -->" }
sub HtmlTop  { my $self = &_self; $self->start_html(@_) . $self->h1($_[0]) }
sub HtmlBot  {&end_html}

sub Dump {
    my $self = &_self;
    return '<ul></ul>' if !$self->param;
    my @lines;
    for my $name ($self->param) {
        my @values = map { $self->escapeHTML($_) =~ s{\n}{<br />\n}gr } $self->multi_param($name);
        push @lines, '<li><strong>' . $self->escapeHTML($name) . '</strong></li>', '<ul>',
            (map {"<li>$_</li>"} @values), '</ul>';
    }
    return join "\n", '<ul>', @lines, '</ul>';
}

sub as_string {&Dump}

sub unescapeHTML {
    &_self;
    my %characters = (amp => '&', lt => '<', gt => '>', quot => '"', apos => "'", nbsp => "\xa0");
    return ($_[0] // return undef) =~ s{(&(?:#(\d+)|#x([0-9a-f]+)|(\w+));)}{
        defined $2 ? chr $2 : defined $3 ? chr hex $3 : $characters{ lc $4 } // $1
    }gier;
}

1;
