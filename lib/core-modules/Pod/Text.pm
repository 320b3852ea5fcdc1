# Formats POD as plain text. Each element's content is gathered and handed to its cmd_NAME method,
# which subclasses may override; lists have start_NAME and end_NAME methods instead.
package Pod::Text;

use strict;
use warnings;
use Carp     qw(croak);
use Exporter ();
use parent 'Pod::Simple';

our $VERSION = '4.14';
our @EXPORT  = ('pod2text');
push our @ISA, 'Exporter';

sub new {
    my ($class, %options) = @_;
    my $self = $class->SUPER::new;
    $self->$_(1) for qw(nbsp_for_S preserve_whitespace merge_text);
    $self->accept_targets(qw(text TEXT));
    %options = (
        indent => 4,
        margin => 0,
        width  => 76,
        errors => $options{stderr} ? 'stderr' : 'pod',
        %options
    );
    $self->{"opt_$_"} = $options{$_} for keys %options;
    $self->{opt_errors} //= 'pod';

    my $errors = $self->{opt_errors};
    croak qq{Invalid errors setting: "$errors"} if $errors !~ /^(?:die|stderr|pod|none)\z/;
    $self->no_errata_section($errors ne 'pod');
    $self->complain_stderr(1) if $errors eq 'die' || $errors eq 'stderr';
    $self->no_whining(1)      if $errors eq 'none';
    $self->code_handler(sub { $_[2]->output_code("$_[0]\n") }) if $options{code};

    my $quotes = $options{quotes} || '"';
    croak qq{Invalid quote specification "$quotes"} if length $quotes > 1 && length($quotes) % 2;
    @$self{qw(LQUOTE RQUOTE)} =
          $quotes eq 'none'   ? ('', '')
        : length $quotes == 1 ? ($quotes, $quotes)
        :                       unpack '(a' . length($quotes) / 2 . ')2', $quotes;
    return $self;
}

sub _method { $_[0]->can("$_[1]_" . lc $_[2] =~ tr/-/_/r) }

sub _handle_element_start {
    my ($self, $name, $attributes) = @_;
    if    (_method($self, cmd => $name)) { push @{ $self->{PENDING} }, [ $attributes, '' ] }
    elsif (my $method = _method($self, start => $name)) { $self->$method($attributes, '') }
    return;
}

sub _handle_text { $_[0]{PENDING}[-1][1] .= $_[1] }

sub _handle_element_end {
    my ($self, $name) = @_;
    if (my $command = _method($self, cmd => $name)) {
        my $text = $self->$command(@{ pop @{ $self->{PENDING} } });
        return if !length $text;
        return @{ $self->{PENDING} } > 1 ? $self->_handle_text($text) : $self->output($text);
    }
    my $method = _method($self, end => $name) or return;
    return $self->$method;
}

sub start_document {
    my ($self) = @_;
    @$self{qw(INDENTS MARGIN PENDING)} = ([], $self->{opt_indent} + $self->{opt_margin}, [ [] ]);
    return;
}

sub end_document {
    my ($self) = @_;
    croak 'POD document had syntax errors' if $self->{opt_errors} eq 'die' && $self->errors_seen;
}

# The output is in the document's encoding, or in UTF-8 on request, unless the handle encodes.
sub output {
    my ($self, @pieces) = @_;
    my $text     = join('', @pieces) =~ tr/\xA0\xAD/ /dr;
    my $handle   = $self->{output_fh} // \*STDOUT;
    my $encoding = $self->{opt_utf8} ? 'UTF-8' : $self->encoding;
    if ($encoding && $text =~ /[^\x00-\x7f]/ && !grep { $_ eq 'utf8' }
        PerlIO::get_layers($handle, output => 1))
    {
        require Encode;
        $text = Encode::encode($encoding, $text);
    }
    print {$handle} $text;
    return;
}

sub output_code  { $_[0]->output($_[1]) }
sub strip_format { $_[1] }

# A pattern for what takes up one column.
sub _cell {'[^\n]'}

sub wrap {
    my ($self, $text) = @_;
    my $margin = ' ' x $self->{MARGIN};
    my $width  = $self->{opt_width} - $self->{MARGIN};
    $width = 1 if $width < 1;
    my ($output, $cell) = ('', $self->_cell);
    while (length $self->strip_format($text) > $width
        && $text =~ s/^((?:$cell){0,$width})[ \t\n]+|^((?:$cell){$width})//)
    {
        $output .= $margin . ($1 // $2) . "\n";
    }
    return "$output$margin$text" =~ s/\s+\z/\n\n/ar;
}

sub reformat {
    my ($self, $text) = @_;
    return $self->wrap($text =~ s/\s+/ /gar) if !$self->{opt_sentence};
    return $self->wrap($text =~ s/ +$//gmr =~ s/\.\n/. \n/gr =~ tr/\n/ /r =~ s/   +/  /gr);
}

# Writes the waiting item's tag: in the margin of $text if it fits there, else on its own line.
sub item {
    my ($self, $text) = @_;
    my $tag      = delete $self->{ITEM} // return;
    my $indent   = $self->{INDENTS}[-1] // $self->{opt_indent};
    my $width    = length $self->strip_format($tag);
    my $has_text = defined $text && $text =~ /\S/;
    my $output;
    if ($has_text && $self->{MARGIN} - $indent > $width) {
        $output = $self->reformat($text);
        substr $output, $indent, $width, $tag;
    }
    else {
        my $heading = do { local $self->{MARGIN} = $indent; $self->reformat($tag) };
        $output =
            $heading =~ s/\n*\z/\n/r . ($has_text ? $self->reformat($text) : $text ? "\n" : '');
    }
    substr $output, $self->{opt_margin}, 1, ':' if $self->{opt_alt} && $indent > 0;
    return $self->output($output);
}

sub cmd_para {
    my ($self, undef, $text) = @_;
    $text =~ s/\s*\z/\n/a;
    defined $self->{ITEM} ? $self->item("$text\n") : $self->output($self->reformat("$text\n"));
    return '';
}

sub cmd_verbatim {
    my ($self, undef, $text) = @_;
    $self->item;
    return '' if $text !~ /\S/;
    my $margin = ' ' x $self->{MARGIN};
    $self->output($text =~ s/^(?=[ \t]*\S)/$margin/gmr =~ s/\s*\z/\n\n/ar);
    return '';
}

sub cmd_data {
    my ($self, undef, $text) = @_;
    $self->output($text =~ s/^\n+//r =~ s/\n{0,2}\z/\n/r);
    return '';
}

sub heading {
    my ($self, $text, $indent, $marker) = @_;
    $self->item("\n\n");
    $text =~ s/\s+\z//;
    my $margin = ' ' x $self->{opt_margin};
    if ($self->{opt_alt}) {
        $self->output("\n$margin$marker $text ", scalar reverse($marker), "\n\n");
    }
    else { $self->output($margin, ' ' x $indent, $text, $self->{opt_loose} ? "\n\n" : "\n") }
    return '';
}

sub cmd_head1 { $_[0]->heading($_[2], 0,                               '====') }
sub cmd_head2 { $_[0]->heading($_[2], $_[0]{opt_indent} / 2,           '==  ') }
sub cmd_head3 { $_[0]->heading($_[2], $_[0]{opt_indent} * 2 / 3 + 0.5, '=   ') }
sub cmd_head4 { $_[0]->heading($_[2], $_[0]{opt_indent} * 3 / 4 + 0.5, '-   ') }
sub cmd_head5 { shift->cmd_head4(@_) }
sub cmd_head6 { shift->cmd_head4(@_) }

sub over_common_start {
    my ($self, $attributes) = @_;
    $self->item("\n\n");
    push @{ $self->{INDENTS} }, $self->{MARGIN};
    $self->{MARGIN} +=
        $attributes->{indent} =~ /^\d+\z/ ? $attributes->{indent} : $self->{opt_indent};
    return;
}

sub over_common_end {
    my ($self) = @_;
    $self->item("\n\n");
    $self->{MARGIN} = pop @{ $self->{INDENTS} };
    return;
}

sub item_common {
    my ($self, $kind, $attributes, $text) = @_;
    $self->item;
    $text =~ s/\s+\z//;
    $self->{ITEM} =
          $kind eq 'bullet' ? '*'
        : $kind eq 'number' ? $attributes->{'~orig_content'}
        :                     $text =~ s/\s*\n\s*/ /gr;
    $self->item("$text\n") if $kind ne 'text' && length $text;
    return '';
}

for my $kind (qw(bullet number text block)) {
    no strict 'refs';
    *{"start_over_$kind"} = sub { shift->over_common_start(@_) };
    *{"end_over_$kind"}   = sub { shift->over_common_end };
    *{"cmd_item_$kind"}   = sub { shift->item_common($kind, @_) };
}

sub cmd_b { $_[0]{opt_alt} ? "``$_[2]''" : $_[2] }
sub cmd_f { $_[0]{opt_alt} ? qq{"$_[2]"} : $_[2] }
sub cmd_i {"*$_[2]*"}
sub cmd_x {''}

# Code that explains itself needs no quotes: strings, variables, calls and numbers.
my $SUBSCRIPT    = qr/(?:\[.*\]|\{.*\})?/;
my $OBVIOUS_CODE = join '|',
    qr/(['`"]).*\g-1|`.*'/,
    qr/\$+[#^]?\S$SUBSCRIPT/,
    qr/[\$\@%&*]+#?[:'\w]+$SUBSCRIPT/,
    qr/[\$\@%&*]*[:'\w]+(?:->)?\(\s*[^\s,]\s*\)/,
    qr/[-+]?(?:\d[\d.]*|\.\d+)(?:[eE][-+]?\d+)?|0x[a-fA-F\d]+/;

sub cmd_c {
    my ($self, undef, $text) = @_;
    return $text if $text =~ /^\s*(?:$OBVIOUS_CODE)\s*\z/;
    return $self->{opt_alt} ? "``$text''" : "$self->{LQUOTE}$text$self->{RQUOTE}";
}

sub cmd_l {
    my ($self, $link, $text) = @_;
    return $text     if $link->{type} ne 'url';
    return "<$text>" if $link->{to} eq $text;
    return $self->{opt_nourls} ? $text : "$text <$link->{to}>";
}

# Unlike other Pod::Simple parsers, this one may be used again.
sub parse_lines {
    my ($self, @lines) = @_;
    $self->output_fh(\*STDOUT) if !$self->output_fh;
    return $self->SUPER::parse_lines(@lines);
}

sub parse_from_file {
    my ($self, @arguments) = @_;
    shift @arguments if ref $arguments[0] eq 'HASH';
    $self->reinit;
    $self->SUPER::parse_from_file(@arguments);
    my $previous = select $self->output_fh;
    { local $| = 1 }
    select $previous;
    return $self;
}

sub parse_from_filehandle { shift->parse_from_file(@_) }

# The old interface: pod2text(['-a'], ['-72'], $file, [$handle]).
sub pod2text {
    my @options;
    while ($_[0] =~ /^-(a|\d+)\z/) {
        push @options, $1 eq 'a' ? (alt => 1) : (width => "$1");
        shift;
    }
    return Pod::Text->new(@options)->parse_from_file(@_);
}

1;
