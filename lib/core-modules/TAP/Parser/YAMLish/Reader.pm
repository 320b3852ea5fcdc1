# Reads one document in the subset of YAML that TAP allows.
package TAP::Parser::YAMLish::Reader;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

my %UNESCAPE =
    (z => "\0", a => "\a", t => "\t", n => "\n", v => "\x0b", f => "\f", r => "\r", e => "\e");
my $QUOTED = qr/"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'/;
my $PAIR   = qr/\A($QUOTED|[^\s"'].*?)\s*:(?:\s+(.*))?\z/;
my $ITEM   = qr/\A-(?:\s+(.*))?\z/;

sub get_raw {
    join '', map {"$_\n"} @{ $_[0]{raw} || [] };
}

sub read {
    my ($self, $next_line) = @_;
    die 'Must have a code reference to read input from' if ref $next_line ne 'CODE';
    my $raw      = $self->{raw} = [ $next_line->() // () ];
    my ($inline) = ($raw->[0] // '') =~ /\A---(?:\s+(.*?))?\s*\z/
        or die 'YAMLish document header not found';
    push @$raw, $next_line->() // die "Missing '...' at end of YAMLish"
        until $raw->[-1] =~ /\A\.\.\.\s*\z/;

    local $self->{unread} = [ @$raw[ 1 .. $#$raw - 1 ] ];
    die 'Premature end of YAMLish' unless length $inline || $self->_peek;
    my $data = $self->_value($inline, -1);
    my (undef, $extra) = $self->_peek;
    die "Unsupported YAMLish syntax: '$extra'" if defined $extra;
    return $data;
}

# The indentation and text of the next line that is not blank.
sub _peek {
    my ($self) = @_;
    my $unread = $self->{unread};
    shift @$unread while @$unread && $unread->[0] !~ /\S/;
    return @$unread && $unread->[0] =~ /\A(\s*)(.*?)\s*\z/ ? (length $1, $2) : ();
}

# What follows a key or a dash at indentation $outer: the rest of its line, or else deeper lines.
sub _value {
    my ($self, $inline, $outer, $follows_key) = @_;
    return $inline =~ /\A([|>])([-+]?)\z/ ? $self->_block($1, $2, $outer) : _scalar($inline)
        if length $inline;
    my ($indent, $text) = $self->_peek or return undef;
    return $self->_list($indent) if $text =~ $ITEM && $indent >= $outer + !$follows_key;
    return $indent > $outer ? $self->_map($indent) : undef;
}

sub _list {
    my ($self, $level) = @_;
    my @items;
    while (my ($indent, $text) = $self->_peek) {
        last if $indent != $level;
        my ($inline) = $text =~ $ITEM or last;
        if (defined $inline && ($inline =~ $PAIR || $inline =~ $ITEM)) {
            $self->{unread}[0] =~ s/-/ /;    # a collection that starts on the dash's line
            undef $inline;
        }
        else { shift @{ $self->{unread} } }
        push @items, $self->_value($inline, $level);
    }
    return \@items;
}

sub _map {
    my ($self, $level) = @_;
    my %pairs;
    while (my ($indent, $text) = $self->_peek) {
        last if $indent != $level;
        my ($key, $inline) = $text =~ $PAIR or die "Badly formed hash line: '$text'";
        shift @{ $self->{unread} };
        $pairs{ _scalar($key) // '~' } = $self->_value($inline, $level, 'follows key');
    }
    return \%pairs;
}

sub _block {
    my ($self, $style, $chomping, $outer) = @_;
    my ($level) = $self->_peek;
    die 'Multi-line scalar content missing' if ($level // $outer) <= $outer;
    my ($unread, @lines) = $self->{unread};
    push @lines, shift(@$unread) =~ s/\A\s{0,$level}//r
        while @$unread && $unread->[0] =~ /\A(?:\s{$level}|\s*\z)/;
    pop @lines while $chomping ne '+' && $lines[-1] eq '';
    if ($style eq '>') { s/\A\s+// for @lines }
    return join($style eq '|' ? "\n" : ' ', @lines) . ($chomping eq '-' ? '' : "\n");
}

sub _scalar {
    my ($text) = @_;
    return undef if $text eq '~';
    return {}    if $text eq '{}';
    return []    if $text eq '[]';
    return $text if $text !~ /\A["']/;
    die "Unsupported YAMLish syntax: '$text'" unless $text =~ /\A$QUOTED\z/;
    my $inside = substr $text, 1, -1;
    return $inside =~ s/''/'/gr if $text =~ /\A'/;
    return $inside =~ s{\\(?:x([[:xdigit:]]{2})|([ztanvfre"\\]))}{
        defined $1 ? chr hex $1 : $UNESCAPE{$2} // $2
    }ger;
}

1;
