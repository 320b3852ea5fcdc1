# The third stage of Pod::Simple: the text of a paragraph to a list of strings and trees.
package Pod::Simple::Inline;

use strict;
use warnings;
use Pod::Escapes ();
use Pod::Simple::LinkSection;

# The parser and the line number, for the paragraph in hand.
our ($parser, $line);

sub _whine { $parser->whine($line, shift) }

sub parse {
    local ($parser, $line) = @_[ 0, 2 ];
    my $text = $_[1];

    # With a space for each bracket to take, "C<<  >>" is empty, while "C<< >> >>" holds ">>".
    $text =~ s/([A-Z])<(<(?:(?2)|\s{2,})>)>/$1<>/g;
    if (!$parser->{preserve_whitespace}) {
        $text =~ s/\s+/ /ga;
        $text =~ s/^ | \z//g;
    }
    return length $text ? $text : () if $text !~ /[A-Z]</;
    return merge_text(_resolve(_nest($text)));
}

sub merge_text {
    my @merged;
    for my $node (grep { ref || length } @_) {
        if (!ref $node && @merged && !ref $merged[-1]) { $merged[-1] .= $node }
        else                                           { push @merged, $node }
    }
    return @merged;
}

# Matches the brackets up. Each open code is [$tree, $number_of_brackets, $start_of_content].
sub _nest {
    local $_ = shift;
    my @open = [ [ '', {} ], 0 ];
    pos = 0;
    while (pos() < length) {
        my ($tree, $brackets, $start) = @{ $open[-1] };
        my $here = pos;
        if ($brackets == 1 ? /\G>/gc : $brackets && /\G\s+>{$brackets}/gc) {
            $tree->[1]{raw} = substr $_, $start, $here - $start if $tree->[0] eq 'L';
            @$tree = (@$tree[ 0, 1 ], merge_text(@$tree[ 2 .. $#$tree ]));
            pop @open;
        }
        elsif (/\G([A-Z])(?:(<<+)\s+|<)/gc) {
            push @$tree, [ $1, {} ];
            push @open, [ $tree->[-1], length($2 // '<'), pos ];
        }
        elsif (/\G((?:[^A-Z>\s]+|[A-Z](?!<)|\s+(?![\s>]))+|.)/gcs) { push @$tree, $1 }
    }
    if (@open > 1) {
        my @codes =
            map { $_->[0][0] . ($_->[1] > 1 ? '<' x $_->[1] . ' ' : '<') } @open[ 1 .. $#open ];
        my @ends = map { $_->[1] > 1 ? ' ' . '>' x $_->[1] : '>' } reverse @open[ 1 .. $#open ];
        _whine('Unterminated ' . join('', @codes, '...', @ends) . ' sequence');
        @$_ = (@$_[ 0, 1 ], merge_text(@$_[ 2 .. $#$_ ])) for map { $_->[0] } @open;
    }
    my (undef, undef, @nodes) = @{ $open[0][0] };
    return @nodes;
}

my %RESOLVERS =
    (E => \&_escape, L => \&_link, S => \&_unbreakable, X => \&_index_entry, Z => \&_null);
our $in_link;

sub _resolve {
    return map {
        my ($code, $attributes, @children) = ref() ? @$_ : ();
        !ref() ? $_ : ($RESOLVERS{$code} // \&_styled)->($code, $attributes, @children);
    } @_;
}

sub _styled {
    my ($code, $attributes, @children) = @_;
    my $meaning = $parser->{accept_codes}{$code};
    _whine("Deleting unknown formatting code $code<>") if !defined $meaning;
    @children = merge_text(_resolve(@children));
    return           if ($meaning // '') eq '0';
    return @children if ($meaning // 1) eq '1';
    @children = [ $_, $attributes, @children ] for reverse split /,/, $meaning;
    return @children;
}

sub _null {
    _whine('A non-empty Z<>') if @_ > 2;
    return;
}

sub _index_entry {
    return                 if $parser->{nix_X_codes};
    _whine('An empty X<>') if @_ == 2;
    return &_styled;
}

sub _unbreakable {
    my ($tree) = &_styled;
    return $parser->{nbsp_for_S} ? map { _without_breaks($_) } @$tree[ 2 .. $#$tree ] : $tree;
}

sub _without_breaks {
    my ($node) = @_;
    return $node =~ s/\s/\xA0/gar if !ref $node;
    return [ @$node[ 0, 1 ], map { _without_breaks($_) } @$node[ 2 .. $#$node ] ];
}

sub _escape {
    my (undef, undef, @children) = @_;
    my $name = $children[0];
    if    (!@children)                 { _whine('An empty E<>') }
    elsif (@children > 1 || ref $name) { _whine('An E<...> surrounding strange content') }
    else {
        return Pod::Escapes::e2char($name =~ s/^\s+|\s+\z//gr)
            // (_whine("Unknown E content in E<$name>"), "E<$name>")[-1];
    }
    return ('E<', _resolve(@children), '>');
}

# Splits nodes at the first $separator that is outside any code.
sub _split_at {
    my ($separator, @nodes) = @_;
    for my $index (grep { !ref $nodes[$_] } 0 .. $#nodes) {
        my ($before, $after) = split /\Q$separator/, $nodes[$index], 2;
        next if !defined $after;
        return map { [ merge_text(@$_) ] } [ @nodes[ 0 .. $index - 1 ], $before ],
            [ $after, @nodes[ $index + 1 .. $#nodes ] ];
    }
    return (undef, \@nodes);
}

sub _unquote {
    my ($nodes) = @_;
    return 0 if !@$nodes || grep({ref} @$nodes[ 0, -1 ]) || $nodes->[0] !~ /^"/;
    return 0 if $nodes->[-1] !~ (@$nodes == 1 ? qr/."\z/s : qr/"\z/);
    $nodes->[0]  =~ s/^"//;
    $nodes->[-1] =~ s/"\z//;
    return 1;
}

# The parts are told apart before escapes are resolved, so E<sol> and E<verbar> separate nothing.
sub _link {
    my (undef, $attributes, @content) = @_;
    if ($in_link) {
        _whine(   'Nested L<> are illegal.  Pretending inner one is X<...>'
                . ' so can continue looking for other errors.');
        return _index_entry('X', {}, @content);
    }
    return (_whine('An empty L<>'), 'L<>')[-1] if !@content;
    return (_whine("L<> contains only '/'"), 'L</>')[-1] if "@content" =~ m{^\s*/\s*\z};
    _whine('L<> starts or ends with whitespace') if $content[0] =~ /^\s/ || $content[-1] =~ /\s\z/;
    local $in_link = 1;

    my ($text, $target) = _split_at('|', @content);
    _whine("alternative text '$_' contains non-escaped | or /")
        for grep { !ref && m{/} } @{ $text // [] };
    my ($type, $page, $section) = _link_target($target);
    $_ &&= [ merge_text(_resolve(@$_)) ] for $text, $page, $section;
    $_ && !@$_ and undef $_ for $text, $page, $section;
    if (!$text) {
        $attributes->{'content-implicit'} = 'yes';
        $text = [
            $section          ? ('"', @$section, '"') : (),
            $section && $page ? ' in '                : (),
            @{ $page // [] }
        ];
    }
    $attributes->{to}      = Pod::Simple::LinkSection->new([ '', {}, @$page ])    if $page;
    $attributes->{section} = Pod::Simple::LinkSection->new([ '', {}, @$section ]) if $section;
    $attributes->{type}    = $type
        // ($page && "$attributes->{to}" =~ m{^[^/|]+\([-a-zA-Z0-9]+\)\z} ? 'man' : 'pod');
    return [ L => $attributes, merge_text(@$text) ];
}

sub _link_target {
    my ($target) = @_;
    my $plain    = join '', map { ref() ? '_' : $_ } @$target;
    return (url => $target)        if $plain =~ /^\w[-+.\w]*:[^:\s]\S*\z/;
    return (undef, undef, $target) if $plain !~ m{^"[^"]*"/} && _unquote($target);
    my ($page, $section) = _split_at('/', @$target);
    if ($page) {
        _unquote($section);
        return (undef, $page, $section);
    }

    # An old way to name a section: words with no quotes round them.
    return $plain =~ / /
        && $plain !~ /\([-a-zA-Z0-9]+\)\z/ ? (undef, undef, $target) : (undef, $target);
}

# "=extend N B,I Note,Aside": N<> means the first of Note and Aside that the formatter accepts,
# or else B<I<>>. A fallback of 1 keeps the content alone, and 0 drops it.
sub extend {
    my ($parser, $paragraph) = @_;
    my $text = Pod::Simple::Blocks::text_of($paragraph);
    my ($code, $fallbacks, $elements) =
        $text =~ /^\s*([A-Z])\s+([A-Z](?:,[A-Z])*|[01])(?:\s+(\S+))?\s*\z/
        or return $parser->whine($paragraph->{line}, "Unknown =extend syntax: $text");
    my $known     = $parser->{accept_codes};
    my ($element) = grep { $known->{$_} } split /,/, $elements // $code;
    $known->{$code} = $element // join ',', map { $known->{$_} // $_ } split /,/, $fallbacks;
    return;
}

1;
