# Formats POD as XHTML. Text gathers in {scratch}, which emit() moves to {output}.
package Pod::Simple::XHTML;

use strict;
use warnings;
use parent 'Pod::Simple::Methody';

our $VERSION = '3.43';

__PACKAGE__->_accessorize(qw(
    anchor_items backlink batch_mode default_title force_title html_charset html_css html_doctype
    html_encode_chars html_footer html_h_level html_header html_header_tags html_javascript index
    man_url_postfix man_url_prefix perldoc_url_postfix perldoc_url_prefix title title_postfix
    title_prefix
));

sub new {
    my $self = shift->SUPER::new(@_);
    $self->output_fh(*STDOUT{IO});
    $self->perldoc_url_prefix('https://metacpan.org/pod/');
    $self->man_url_prefix('http://man.he.net/man');
    $self->html_charset('ISO-8859-1');
    $self->nix_X_codes(1);
    $self->accept_targets_as_html(qw(html HTML xhtml XHTML));
    @$self{qw(scratch output ids to_index saved open_items regions)} =
        ('', [], { _podtop_ => 1 }, [], [], [], []);
    return $self;
}

sub accept_targets_as_html {
    my ($self, @targets) = @_;
    $self->{html_targets}{$_} = 1 for @targets;
    return $self->accept_targets(@targets);
}

my %ENTITIES = ('&' => 'amp', '<' => 'lt', '>' => 'gt', '"' => 'quot', "'" => '#39');

sub encode_entities {
    my ($self, $text) = @_;
    my $unsafe = $self->html_encode_chars // q{&<>"'\x{80}-\x{10FFFF}};
    require Pod::Escapes;
    $self->{entity_names} //= {
        map      { /chevron/ ? () : ($Pod::Escapes::Name2character{$_} => $_) }
            grep { $Pod::Escapes::Name2character_number{$_} > 127 }
            keys %Pod::Escapes::Name2character
    };
    return $text =~ s{([$unsafe])}{
            '&' . ($ENTITIES{$1} // $self->{entity_names}{$1} // sprintf '#x%X', ord $1) . ';'
        }ger;
}

sub _in_html { my $region = $_[0]{regions}[-1]; $region && $_[0]{html_targets}{$region} }

sub handle_text {
    my ($self, $text) = @_;
    $self->{heading_text} .= $text;
    return $self->handle_code($text, $self->{in_code}) if $self->{in_code};
    $self->{scratch} .= $self->_in_html ? $text : $self->encode_entities($text);
    return;
}

sub start_code  { $_[0]{scratch} .= '<code>' }
sub handle_code { $_[0]{scratch} .= $_[0]->encode_entities($_[1]) }
sub end_code    { $_[0]{scratch} .= '</code>' }

sub emit {
    my ($self) = @_;
    if ($self->index) { push @{ $self->{output} }, $self->{scratch} }
    else              { print { $self->{output_fh} } $self->{scratch}, "\n\n" }
    $self->{scratch} = '';
    return;
}

sub _write { $_[0]{scratch} .= $_[1]; $_[0]->emit }

sub start_Para     { $_[0]{scratch} .= '<p>' }
sub end_Para       { $_[0]->_write('</p>') }
sub start_Verbatim { $_[0]{scratch} = '<pre>'; $_[0]->start_code($_[0]{in_code} = 'Verbatim') }
sub end_Verbatim   { $_[0]->end_code(delete $_[0]{in_code}); $_[0]->_write('</pre>') }
sub start_C        { $_[0]->start_code($_[0]{in_code} = 'C') }
sub end_C          { $_[0]->end_code('C'); delete $_[0]{in_code} }
sub end_Data       { $_[0]{scratch} .= "\n" }

my %INLINE = (B => ['b'], I => ['i'], F => ['i'], S => [ 'span', ' style="white-space: nowrap;"' ]);
my %LISTS  = (bullet => 'ul', number => 'ol', text => 'dl', block => 'ul');

{
    no strict 'refs';
    for my $code (keys %INLINE) {
        my ($tag, $attributes) = @{ $INLINE{$code} };
        *{"start_$code"} = sub { $_[0]{scratch} .= "<$tag" . ($attributes // '') . '>' };
        *{"end_$code"}   = sub { $_[0]{scratch} .= "</$tag>" };
    }
    for my $level (1 .. 6) {
        *{"start_head$level"} = sub { $_[0]{heading_text} = '' };
        *{"end_head$level"}   = sub { $_[0]->_end_head($level) };
    }
    for my $kind (keys %LISTS) {
        *{"start_over_$kind"} =
            sub { push @{ $_[0]{open_items} }, ''; $_[0]->_write("<$LISTS{$kind}>") };
        *{"end_over_$kind"} =
            sub { $_[0]->_write(pop(@{ $_[0]{open_items} }) . "</$LISTS{$kind}>") };
    }
}

sub _end_head {
    my ($self, $level) = @_;
    $level += ($self->html_h_level // 1) - 1;
    my ($id, $text) =
        ($self->idify($self->encode_entities($self->{heading_text})), $self->{scratch});
    my $heading = qq{<h$level id="$id">$text</h$level>};
    $self->{scratch} = $self->backlink
        && $level == ($self->html_h_level // 1) ? qq{<a href="#_podtop_">$heading</a>} : $heading;
    push @{ $self->{to_index} }, [ $level, $id, $self->encode_entities($self->{heading_text}) ];
    return $self->emit;
}

# An item stays open, for the paragraphs under it, until the next one.
sub start_item_bullet {
    my ($self) = @_;
    $self->{scratch} .= $self->{open_items}[-1] . '<li><p>';
    $self->{open_items}[-1] = "</li>\n";
    return;
}

sub start_item_number {&start_item_bullet}
sub end_item_bullet   { $_[0]->_write('</p>') }
sub end_item_number   { $_[0]->_write('</p>') }
sub start_item_text   { $_[0]{heading_text} = '' }

sub end_item_text {
    my ($self) = @_;
    my $id =
        $self->anchor_items
        ? ' id="' . $self->idify($self->encode_entities($self->{heading_text})) . '"'
        : '';
    $self->{scratch} = "$self->{open_items}[-1]<dt$id>$self->{scratch}</dt>\n<dd>";
    $self->{open_items}[-1] = "</dd>\n";
    return $self->emit;
}

sub start_for {
    my ($self, $attributes) = @_;
    push @{ $self->{regions} }, $attributes->{target_matching};
    return if $self->_in_html;
    return $self->_write(qq{<div class="$attributes->{target}">});
}

sub end_for {
    my ($self) = @_;
    if ($self->_in_html) { $self->{scratch} =~ s/\n+\z// }
    else                 { $self->{scratch} .= '</div>' }
    pop @{ $self->{regions} };
    return $self->emit;
}

sub start_L {
    my ($self, $link) = @_;
    my ($type, $to, $section) = @$link{qw(type to section)};
    my $url =
          $type eq 'url' ? $to
        : $type eq 'man' ? $self->resolve_man_page_link($to, $section)
        :                  $self->resolve_pod_page_link($to, $section);
    $self->{scratch} .= $url ? '<a href="' . $self->encode_entities("$url") . '">' : '<a>';
    return;
}

sub end_L { $_[0]{scratch} .= '</a>' }

sub resolve_pod_page_link {
    my ($self, $page, $section) = @_;
    return undef if !defined $page && !defined $section;
    my $fragment =
        defined $section ? '#' . $self->idify($self->encode_entities("$section"), 1) : '';
    return $fragment if !defined $page;
    return
          ($self->perldoc_url_prefix // '')
        . $page
        . $fragment
        . ($self->perldoc_url_postfix // '');
}

sub resolve_man_page_link {
    my ($self, $page) = @_;
    my ($name, $part) = ($page // return undef) =~ /^([^(]+)(?:\((\d+)\))?\z/ or return undef;
    return ($self->man_url_prefix // '') . ($part // 1) . "/$name" . ($self->man_url_postfix // '');
}

sub idify {
    my ($self, $id, $may_repeat) = @_;
    for ($id) {
        s/<[^>]+>|&[^;]+;//g;
        s/^\s+|\s+\z//g;
        s/^([^a-zA-Z]+)\z/pod$1/;
        s/^[^a-zA-Z]+//;
        s/[^-a-zA-Z0-9_:.]+/-/g;
        s/[-:.]+\z//;
    }
    return $id if $may_repeat;
    my $suffix = '';
    $suffix++ while $self->{ids}{"$id$suffix"}++;
    return "$id$suffix";
}

sub start_Document {
    my ($self) = @_;
    my $header = $self->html_header // $self->_default_header;
    $self->_write($header) if length $header;
    return;
}

sub _default_header {
    my ($self) = @_;
    my $title = $self->force_title || $self->title || $self->default_title || '';
    my ($style, $script) = ($self->html_css, $self->html_javascript);
    my $tags = $self->html_header_tags
        // '<meta http-equiv="Content-Type" content="text/html; charset='
        . $self->html_charset . '" />';
    $tags .=
          $style =~ /<link/
        ? $style
        : qq{\n<link rel="stylesheet" href="}
        . $self->encode_entities($style)
        . '" type="text/css" />'
        if $style;
    $tags .=
          $script =~ /<script/
        ? $script
        : qq{\n<script type="text/javascript" src="}
        . $self->encode_entities($script)
        . '"></script>'
        if $script;
    my $body = $self->backlink ? '<body id="_podtop_">' : '<body>';
    return ($self->html_doctype // '')
        . "\n<html>\n<head>\n<title>$title</title>\n$tags\n</head>\n$body\n";
}

sub end_Document {
    my ($self) = @_;
    my $footer = $self->html_footer // "</body>\n</html>";
    $self->_write($footer) if length $footer;
    return                 if !$self->index;
    my $output = $self->{output};
    splice @$output, length($self->html_header // 1) ? 1 : 0, 0, $self->_index
        if @{ $self->{to_index} };
    print { $self->{output_fh} } map {"$_\n\n"} splice @$output;
    return;
}

sub _index {
    my ($self) = @_;
    my ($depth, @lines) = (0);
    my $base = ($self->html_h_level // 1) - 1;
    for my $entry (@{ $self->{to_index} }, [$base]) {
        my ($level, $id, $text) = @$entry;
        $level -= $base;
        $lines[-1] .= '</li>' if $level <= $depth;
        for (; $depth > $level; $depth--) {
            push @lines, '    ' x ($depth - 1) . '</ul>',
                $depth > 1 ? '    ' x ($depth - 2) . '  </li>' : ();
        }
        for (; $depth < $level; $depth++) {
            push @lines, '    ' x $depth . ($depth ? '<ul>' : '<ul id="index">');
            push @lines, '    ' x $depth . '  <li>' if $depth + 1 < $level;
        }
        push @lines, '    ' x ($depth - 1) . qq{  <li><a href="#$id">$text</a>} if $level;
    }
    return join "\n", @lines;
}

1;
