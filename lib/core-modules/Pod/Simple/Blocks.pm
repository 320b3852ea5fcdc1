# The second stage of Pod::Simple: paragraphs to events. It keeps a stack of the lists and regions
# that are open, each a hash of its directive, its first line, and its element if it has one.
package Pod::Simple::Blocks;

use strict;
use warnings;
use Pod::Simple::Inline;
use Pod::Simple::Lists;

my $ERRATA_LINE = -321;

my %REGION_HANDLERS = ('=for' => \&_for, '=begin' => \&_begin, '=end' => \&_end);
my %HANDLERS        = (
    '=over'     => \&Pod::Simple::Lists::over,
    '=item'     => \&Pod::Simple::Lists::item,
    '=back'     => \&Pod::Simple::Lists::back,
    '=pod'      => \&_pod,
    '=encoding' => \&_encoding,
    '=extend'   => \&Pod::Simple::Inline::extend,
    Para        => \&_ordinary,
    Verbatim    => \&_ordinary,
);

sub state_of { $_[0]{_blocks} //= { queue => [], open => [] } }
sub text_of  { join "\n", @{ $_[0]{lines} } }

# A list's kind, and an item's text, may depend on the next paragraph, so those wait for it.
sub take {
    my ($parser, $paragraph) = @_;
    my $queue = state_of($parser)->{queue};
    push @$queue, $paragraph;
    _drain($parser)
        if $paragraph->{type} !~ /^=(?:over|item)\z/
        && ($paragraph->{type} ne '=pod' || @$queue == 1);
    return;
}

sub _drain {
    my ($parser) = @_;
    my $state = state_of($parser);
    while (my $paragraph = shift @{ $state->{queue} }) {
        _start_document($parser, $paragraph->{line});
        my $type = $paragraph->{type};

        # Subclasses look here to see what kind of paragraph comes next.
        $parser->{paras} = [ map { [ $_->{type}, { start_line => $_->{line} } ] } @{ $state->{queue} } ];
        if    ($REGION_HANDLERS{$type}) { $REGION_HANDLERS{$type}->($parser, $paragraph) }
        elsif (grep { $_->{ignored} } @{ $state->{open} }) {
            next;
        }
        else { ($HANDLERS{$type} // \&_directive)->($parser, $paragraph) }
    }
    return;
}

sub _start_document {
    my ($parser, $line, %attributes) = @_;
    return if $parser->{doc_has_started};
    $parser->{doc_has_started} = 1;
    $parser->{content_seen} ||= 1 if !%attributes;
    $parser->_handle_element_start(my $name = 'Document', { %attributes, start_line => $line });
    return;
}

sub finish {
    my ($parser) = @_;
    _drain($parser);
    my $open = state_of($parser)->{open};
    for my $block (grep { $_->{directive} eq 'over' } @$open) {
        $parser->whine($block->{line}, '=over without closing =back');
    }

    # A region may run to the end of the document: that alone earns no errata section.
    while (my $block = $open->[-1]) {
        local $parser->{errata} if !$parser->{errata};
        $parser->whine($block->{line},
            "=begin $block->{target} without matching =end $block->{target}")
            if $block->{directive} eq 'begin';
        close_block($parser, { 'fake-closer' => 1 });
    }
    _start_document($parser, $parser->{line_count}, contentless => 1);
    _report_errata($parser) if $parser->{errata} && !$parser->{no_errata_section};
    $parser->_handle_element_end(my $name = 'Document');
    return;
}

sub _report_errata {
    my ($parser) = @_;
    my $errata   = $parser->{errata};
    my %place    = (start_line => $ERRATA_LINE);
    emit($parser, [ head1 => { %place, errata => 1 }, 'POD ERRORS' ]);
    emit(
        $parser,
        [
            Para => { %place, errata => 1 },
            'Hey! ',
            [ B => {}, 'The above document had some coding errors, which are explained below:' ],
        ]
    );
    my @entries = map {
        [ 'item-text' => {%place}, "Around line $_:" ],
            map { [ Para => {%place}, $parser->{preserve_whitespace} ? $_ : s/\s+/ /gr ] }
            @{ $errata->{$_} }
    } sort { $a <=> $b } keys %$errata;
    emit($parser, [ 'over-text' => { %place, errata => 1, indent => 4 }, @entries ]);
    return;
}

sub emit {
    my ($parser, $tree) = @_;
    my ($name, $attributes, @children) = @$tree;
    $parser->_handle_element_start(my $opened = $name, $attributes);
    ref() ? emit($parser, $_) : $parser->_handle_text($_) for @children;
    $parser->_handle_element_end($name);
    return;
}

sub emit_formatted {
    my ($parser, $name, $line, $text, %attributes) = @_;
    my @children = Pod::Simple::Inline::parse($parser, $text, $line);
    return emit($parser, [ $name, { %attributes, start_line => $line }, @children ]);
}

sub open_block {
    my ($parser, $block, $attributes) = @_;
    push @{ state_of($parser)->{open} }, $block;
    return if !$block->{element};
    $parser->_handle_element_start(my $name = $block->{element},
        { %$attributes, start_line => $block->{line} });
    return;
}

sub close_block {
    my ($parser, $attributes) = @_;
    my $element = pop(@{ state_of($parser)->{open} })->{element} or return;
    $parser->_handle_element_end($element, $attributes // {});
    return;
}

sub describe_stack {
    my @open = @{ state_of(shift)->{open} };
    return @open
        ? join '; ', map { $_->{directive} eq 'over' ? '=over' : "=begin $_->{target}" } @open
        : '[empty]';
}

sub _pod {
    my ($parser, $paragraph) = @_;
    $parser->whine($paragraph->{line},
              "=pod directives shouldn't be over one line long!  Ignoring all "
            . @{ $paragraph->{lines} }
            . ' lines of content')
        if @{ $paragraph->{lines} } > 1;
    my $line = join ' ', '=pod', grep {length} $paragraph->{lines}[0];
    $parser->{pod_handler}->($line, $paragraph->{line}, $parser) if $parser->{pod_handler};
    return;
}

sub _encoding {
    my ($parser, $paragraph) = @_;
    return if !$parser->{keep_encoding_directive};
    return emit($parser, [ encoding => { start_line => $paragraph->{line} }, text_of($paragraph) ]);
}

sub _directive {
    my ($parser, $paragraph) = @_;
    my ($type,   $line)      = @$paragraph{qw(type line)};
    my $name = substr $type, 1;
    my $kind = $parser->{accept_directives}{$name}
        or return $parser->whine($line, "Unknown directive: $type");
    my $open = state_of($parser)->{open};
    while ($name =~ /^head[1-6]\z/ && @$open && $open->[-1]{directive} eq 'over') {
        $parser->whine($line, "You forgot a '=back' before '$type'");
        close_block($parser, { 'fake-closer' => 1 });
    }
    return emit_formatted($parser, $name, $line, text_of($paragraph)) if $kind eq 'Plain';
    return _verbatim($parser, $paragraph, $name)                      if $kind eq 'Verbatim';
    return _literal($parser, $name, $line, text_of($paragraph));
}

sub _literal {
    my ($parser, $name, $line, @children) = @_;
    return emit($parser, [ $name, { start_line => $line, 'xml:space' => 'preserve' }, @children ]);
}

sub _ordinary {
    my ($parser, $paragraph) = @_;
    my ($region) = grep { $_->{directive} eq 'begin' } reverse @{ state_of($parser)->{open} };
    return _literal($parser, Data => $paragraph->{line}, text_of($paragraph))
        if $region && !$region->{is_pod};
    return _verbatim($parser, $paragraph, 'Verbatim') if $paragraph->{type} eq 'Verbatim';
    return emit_formatted($parser, Para => $paragraph->{line}, text_of($paragraph));
}

sub _verbatim {
    my ($parser, $paragraph, $name) = @_;
    my ($line, @lines) = ($paragraph->{line}, @{ $paragraph->{lines} });
    if (my $indent = $parser->{strip_verbatim_indent}) {
        $indent = $indent->(\@lines) if ref $indent;
        if (length $indent) { s/^\Q$indent// for @lines }
    }
    if (my $stop = $parser->{expand_verbatim_tabs}) {
        $stop = 8 if $stop =~ /\D/;
        for (@lines) { 1 while s/^([^\t]*)\t/$1 . ' ' x ($stop - length($1) % $stop)/e }
    }
    return _literal($parser, VerbatimFormatted => $line, _marked_verbatim(@lines))
        if $name eq 'Verbatim' && $parser->{accept_codes}{VerbatimFormatted};
    return _literal($parser, $name, $line, join "\n", @lines) if !$parser->{codes_in_verbatim};
    local $parser->{preserve_whitespace} = 1;
    return _literal($parser, $name, $line,
        Pod::Simple::Inline::parse($parser, join("\n", @lines), $line));
}

# A line that starts "#:" marks the line above it: ^ for bold, / for italic and % for both.
sub _marked_verbatim {
    my @lines    = @_;
    my %elements = ('^' => 'VerbatimB', '/' => 'VerbatimI', '%' => 'VerbatimBI');
    my @children;
    while (defined(my $line = shift @lines)) {
        my $marks =
               $line !~ /^#:/
            && @lines
            && $lines[0] =~ m{^#:[ ^/%]*\z} ? shift(@lines) =~ s/^#:/  /r : '';
        while (length $line && $marks =~ /\G((.)\2*)/g) {
            my $piece = substr $line, 0, length $1, '';
            push @children, $elements{$2} ? [ $elements{$2}, {}, $piece ] : $piece;
        }
        push @children, $line . (@lines ? "\n" : '');
    }
    return Pod::Simple::Inline::merge_text(@children);
}

sub _for {
    my ($parser, $paragraph) = @_;
    my $line = $paragraph->{line};
    return if grep { $_->{ignored} } @{ state_of($parser)->{open} };
    my ($target, $text) = text_of($paragraph) =~ /^\s*(\S+)\s*(.*)/s
        or return $parser->whine($line, '=for without a target?');
    my $region = _open_region($parser, $target, $line, '~really' => '=for');
    _ordinary($parser, { type => 'Para', line => $line, lines => [$text] }) if !$region->{ignored};
    return close_block($parser);
}

sub _begin {
    my ($parser, $paragraph) = @_;
    my ($target, $title)     = text_of($paragraph) =~ /^\s*(\S+)\s*(.*?)\s*\z/s
        or return $parser->whine($paragraph->{line}, '=begin without a target?');
    return _open_region($parser, $target, $paragraph->{line},
        length $title ? (title => $title) : ());
}

# A target is a list of formats, with ":" before it if the content is POD and "!" to negate it.
sub _open_region {
    my ($parser, $target, $line, %attributes) = @_;
    my ($marks, $formats) = $target =~ /^([!:]{0,2})(.*)/s;
    my $accepted = $parser->{accept_targets};
    my ($match)  = grep { $accepted->{$_} } split(/,/, $formats), $marks =~ /!/ ? () : '*';
    $match = $match ? undef : '!' if $marks =~ /!/;
    my $ignored = !$match       || grep { $_->{ignored} } @{ state_of($parser)->{open} };
    my $is_pod  = $marks =~ /:/ || $match && ($accepted->{$match} // '') eq 'force_resolve';
    my $region  = { directive => 'begin', target => $target, line => $line, is_pod => $is_pod };
    $ignored ? $region->{ignored} = 1 : ($region->{element} = 'for');
    open_block(
        $parser, $region,
        {
            '~really' => '=begin',
            %attributes,
            target          => $target,
            target_matching => $match,
            '~resolve'      => $is_pod ? 1 : 0
        }
    );
    return $region;
}

sub _end {
    my ($parser, $paragraph) = @_;
    my $target    = text_of($paragraph) =~ s/^\s+|\s+\z//gr;
    my $innermost = state_of($parser)->{open}[-1];
    my $expected  = $innermost && $innermost->{target};
    my $stack     = '(Stack: ' . describe_stack($parser) . ')';
    my $problem =
        $target eq ''
        ? "'=end' without a target?" . ($expected ? qq{ (Should be "=end $expected")} : '')
        : $target =~ /\s/      ? "'=end $target' is invalid.  $stack"
        : !$expected           ? "=end $target without matching =begin.  $stack"
        : $target ne $expected ? "=end $target doesn't match =begin $expected.  $stack"
        :                        return close_block($parser);
    return $parser->whine($paragraph->{line}, $problem);
}

1;
