# Part of Pod::Simple::Blocks: =over, =item and =back. A list's first item decides its kind.
package Pod::Simple::Lists;

use strict;
use warnings;

sub _state { Pod::Simple::Blocks::state_of(shift) }
sub _text  { Pod::Simple::Blocks::text_of(shift) }

# Gives an item's kind, and its text or number.
sub _classify {
    my $text = _text(shift);
    return (bullet => $1 // '') if $text =~ /^\s*(?:\*(?:\s+(.+))?\s*)?\z/s;
    return (number => $1)       if $text =~ /^\s*(\d+)\.?\s*\z/;
    return (text   => $text);
}

sub over {
    my ($parser, $paragraph) = @_;
    my ($next) = grep { $_->{type} ne '=pod' } @{ _state($parser)->{queue} };
    my $kind =
         !$next                    ? 'block'
        : $next->{type} eq '=item' ? (_classify($next))[0]
        : $next->{type} eq '=back' ? 'empty'
        :                            'block';
    $kind = 'text' if $kind eq 'number' && (_classify($next))[1] != 1;
    my $text = _text($paragraph);
    my ($indent) = $text =~ /^\s*((?:\d*\.)?\d+)\s*\z/;
    if (defined $indent) {
        $parser->whine($paragraph->{line}, "Can't have a 0 in =over $text") if $indent == 0;
    }
    elsif ($text =~ /\S/) {
        $parser->whine($paragraph->{line}, "=over should be: '=over' or '=over positive_number'");
    }

    my $list = { directive => 'over', kind => $kind, line => $paragraph->{line}, count => 0 };
    $list->{element} = "over-$kind" if $kind ne 'empty' || $parser->{parse_empty_lists};
    my %attributes = (
        indent          => $indent && $indent > 0 ? $indent : 4,
        '~type'         => $kind,
        '~orig_content' => $text
    );
    return Pod::Simple::Blocks::open_block($parser, $list, \%attributes);
}

sub back {
    my ($parser, $paragraph) = @_;
    my ($line,   $text)      = ($paragraph->{line}, _text($paragraph));
    $parser->whine($line, "=back doesn't take any parameters, but you said =back $text")
        if $text =~ /\S/;
    my $innermost = _state($parser)->{open}[-1];
    return $parser->whine($line, '=back without =over')
        if !$innermost || $innermost->{directive} ne 'over';
    return Pod::Simple::Blocks::close_block($parser);
}

sub item {
    my ($parser, $paragraph) = @_;
    my ($state,  $line)      = (_state($parser), $paragraph->{line});
    my ($list) = grep { $_->{directive} eq 'over' } reverse @{ $state->{open} };
    if (!$list) {
        $parser->whine($line, "'=item' outside of any '=over'");
        unshift @{ $state->{queue} }, { type => '=over', line => $line, lines => [''] }, $paragraph;
        return;
    }
    my $original = _text($paragraph);
    if ($list->{kind} eq 'block') {
        $parser->whine($list->{line},
                  "You can't have =items (as at line $line)"
                . " unless the first thing after the =over is an =item")
            if !$list->{complained}++;
        return Pod::Simple::Blocks::emit_formatted($parser, Para => $line, $original);
    }

    my ($kind, $text) = _classify($paragraph);
    my %attributes = ('~type' => $list->{kind});
    if ($list->{kind} eq 'text') {
        $parser->whine($line, "Expected text after =item, not a $kind")
            if $kind eq 'bullet' || $kind eq 'number' && $text == 1;
        return Pod::Simple::Blocks::emit_formatted($parser, 'item-text', $line, $original,
            %attributes);
    }
    if ($list->{kind} eq 'number') {
        my $number = $attributes{number} = ++$list->{count};
        if    ($kind ne 'number') { $parser->whine($line, "Expected '=item $number'") }
        elsif ($text != $number) {
            $parser->whine($line, "You have '=item $text' instead of the expected '=item $number'");
        }
        $text = $kind eq 'number' ? '' : $original;
    }
    elsif ($kind ne 'bullet') {
        $parser->whine($line, "Expected '=item *'");
        $text = $original;
    }

    # A bare bullet or number takes the next paragraph as its text.
    my $next = $state->{queue}[0];
    $text = _text(shift @{ $state->{queue} }) if $text eq '' && $next && $next->{type} eq 'Para';
    $attributes{'~orig_content'} = $original;
    return Pod::Simple::Blocks::emit_formatted($parser, "item-$list->{kind}", $line, $text,
        %attributes);
}

1;
