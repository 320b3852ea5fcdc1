# The first stage of Pod::Simple: source lines to paragraphs. A paragraph is a hash of its first
# line's number, its directive (or 'Para' or 'Verbatim') and its lines.
package Pod::Simple::Lines;

use strict;
use warnings;

sub take {
    my ($parser, $line) = @_;
    my $reader = $parser->{_reader} //= { blank_lines => [] };
    my $number = ++$parser->{line_count};
    $line =~ tr/\r\n//d;
    _read_byte_order_mark($parser, \$line) if $number == 1;

    # Formatters set in_pod themselves, to read a text that has no opening directive.
    if (!$parser->{in_pod}) {
        if ($line !~ /^=[a-zA-Z]/) {
            $parser->{code_handler}->($line, $number, $parser) if $parser->{code_handler};
            $parser->{line_count} = $1 - 1 if $line =~ /^#\s*line\s+(\d+)\s*(?:\s"[^"]+")?\s*\z/;
            return;
        }
        return $parser->scream($number, '=cut found outside a pod block.  Skipping to next block.')
            if $line =~ /^=cut/;
        $parser->{in_pod} = 1;
    }
    $line = decoded($parser, $line);

    if ($line =~ /^=cut/) {
        _end_paragraph($parser);
        $parser->{in_pod} = 0;
        $parser->{cut_handler}->($line, $number, $parser) if $parser->{cut_handler};
        return;
    }
    my ($open, $blanks) = @$reader{qw(paragraph blank_lines)};
    if ($line =~ /^[ \t]*\z/) {
        $parser->{whiteline_handler}->($line, $number, $parser)
            if $parser->{whiteline_handler} && length $line;
        push @$blanks, $line;
        _end_paragraph($parser) if $open && $open->{type} ne 'Verbatim';
        return;
    }

    # Verbatim paragraphs with only blank lines between them are one.
    if ($open && (!@$blanks || $line =~ /^[ \t]/)) { push @{ $open->{lines} }, @$blanks, $line }
    else                                           { _start_paragraph($parser, $line, $number) }
    @$blanks = ();
    return;
}

sub _start_paragraph {
    my ($parser, $line, $number) = @_;
    _end_paragraph($parser);
    my $type =
          $line =~ s/^(=[a-zA-Z][a-zA-Z0-9]*)(?:\s+|\z)// ? $1
        : $line =~ /^[ \t]/                               ? 'Verbatim'
        :                                                   'Para';
    $parser->{_reader}{paragraph} = { type => $type, line => $number, lines => [$line] };
    $parser->{pod_para_count}++;
    _read_encoding($parser, $line, $number) if $type eq '=encoding';
    return;
}

sub _end_paragraph {
    my ($parser) = @_;
    my $paragraph = delete $parser->{_reader}{paragraph} or return;
    return Pod::Simple::Blocks::take($parser, $paragraph);
}

sub finish {
    my ($parser) = @_;
    _end_paragraph($parser);
    return Pod::Simple::Blocks::finish($parser);
}

sub _read_byte_order_mark {
    my ($parser, $line) = @_;
    return set_encoding($parser, 'UTF-8') if $$line =~ s/^(?:\xEF\xBB\xBF|\x{FEFF})//;
    my $order = $$line =~ /^\xFE\xFF/ ? 'BE' : $$line =~ /^\xFF\xFE/ ? 'LE' : return;
    $parser->scream(1,
              "UTF16-$order Byte Encoding Mark found; but Pod::Simple v$Pod::Simple::VERSION"
            . " doesn't implement UTF16 yet.");
    Pod::Simple::Blocks::finish($parser);
    $parser->{source_dead} = 1;
    $$line = '';
    return;
}

# False when the encoding is unknown.
sub set_encoding {
    my ($parser, $name) = @_;
    my ($canonical, $decode);
    if ($name =~ /^utf-?8\z/i) {
        ($canonical, $decode) = (lc $name eq 'utf8' ? 'utf8' : 'utf-8-strict', \&_from_utf8);
    }
    elsif ($name =~ /^(?:latin-?1|iso-?8859-1)\z/i) {
        ($canonical, $decode) = ('iso-8859-1', \&_as_characters);
    }
    else {
        require Encode;
        my $encoding = Encode::find_encoding($name) or return 0;
        ($canonical, $decode) = ($encoding->name, sub { $encoding->decode(my $bytes = shift) });
    }
    @$parser{qw(encoding detected_encoding)} = ($name, $name);
    @{ $parser->{_reader} //= { blank_lines => [] } }{qw(canonical decode)} = ($canonical, $decode);
    return 1;
}

# Decoded text has the UTF-8 flag even when it is ASCII, so that the no-break spaces which S<>
# puts into it match \s.
sub _as_characters {
    utf8::upgrade(my $text = shift);
    return $text;
}

sub _from_utf8 {
    my ($text) = @_;
    return _as_characters($text) if utf8::decode($text);
    require Encode;
    return Encode::decode('UTF-8', $text);
}

sub _read_encoding {
    my ($parser, $line, $number) = @_;
    my ($name) = $line =~ /^(\S+)\s*\z/
        or return $parser->whine($number, "Invalid =encoding syntax: $line");
    $parser->whine($number, 'Cannot have multiple =encoding directives')
        if $parser->{_reader}{declared}++;
    if (my $earlier = $parser->{encoding}) {
        return if lc $earlier =~ tr/-_//dr eq lc $name =~ tr/-_//dr;
        return $parser->whine($number,
            "Couldn't do =encoding $name: Encoding is already set to $earlier");
    }
    return if set_encoding($parser, $name);
    my $known = join ' ', Encode->encodings(':all');
    my $problem =
          'This document probably does not appear as it should, because its'
        . qq{ "=encoding $name" line calls for an unsupported encoding.}
        . "  [Encode.pm v${Encode::VERSION}'s supported encodings are: $known]";
    $parser->scream($number, $problem);
    $parser->whine($number, "Couldn't do =encoding $name: $problem");
    return;
}

sub decoded {
    my ($parser, $line) = @_;
    my $reader = $parser->{_reader};
    return $line                      if $parser->{parse_characters} || utf8::is_utf8($line);
    return $reader->{decode}->($line) if $reader->{decode};
    return $line                      if $line !~ /[^\x00-\x7f]/;

    my $guess = utf8::decode(my $copy = $line) ? 'UTF-8' : 'CP1252';
    set_encoding($parser, $guess);
    $line = $reader->{decode}->($line);
    my ($word) = $line =~ /(\S*[^\x00-\x7f]\S*)/a;
    $parser->whine($parser->{line_count},
        "Non-ASCII character seen before =encoding in '$word'. Assuming $guess");
    return $line;
}

1;
