# The base class of POD formatters. A document goes through three stages, and comes out as calls
# of _handle_element_start, _handle_text and _handle_element_end, which subclasses define:
#
#   Pod::Simple::Lines    finds the paragraphs among the source lines, and decodes them;
#   Pod::Simple::Blocks   follows lists and regions, and sends the events;
#   Pod::Simple::Inline   parses the formatting codes within one paragraph.
#
# A tree is [$name, \%attributes, @children], with plain strings for text.
package Pod::Simple;

use strict;
use warnings;
use Carp ();
use Pod::Simple::Blocks;
use Pod::Simple::Lines;

our $VERSION = '3.43';
our ($nbsp, $shy) = ("\xA0", "\xAD");

use constant { ASCII => 1, MANY_LINES => 20, UNICODE => 1 };
BEGIN {
    *DEBUG = sub () {0}
        if !defined &DEBUG;
}

sub _accessorize {
    my ($class, @names) = @_;
    for my $name (@names) {
        no strict 'refs';
        *{"${class}::$name"} = sub {
            Carp::croak("Accessor usage: \$obj->$name() or \$obj->$name(\$new_value)")
                if @_ > 2 || !ref $_[0];
            return @_ == 1 ? $_[0]{$name} : ($_[0]{$name} = $_[1]);
        };
    }
    return;
}

__PACKAGE__->_accessorize(qw(
    bare_output code_handler codes_in_verbatim complain_stderr content_seen cut_handler
    detected_encoding doc_has_started errors_seen expand_verbatim_tabs hide_line_numbers
    keep_encoding_directive line_count merge_text nbsp_for_S nix_X_codes no_errata_section
    no_whining
    output_fh parse_characters parse_empty_lists pod_handler pod_para_count preserve_whitespace
    source_dead source_filename strip_verbatim_indent whiteline_handler
));

my %DIRECTIVES =
    (map({ ("head$_" => 'Plain') } 1 .. 6), over => 'Plain', item => 'Plain', back => 'Plain');

sub new {
    my $class = shift;
    return bless {
        accept_codes         => { map { $_ => $_ } qw(B C E F I L S X Z) },
        accept_directives    => {%DIRECTIVES},
        accept_targets       => {},
        expand_verbatim_tabs => 8,
        },
        ref $class || $class;
}

sub reinit {
    my ($self) = @_;
    delete @$self{ qw(source_dead source_filename doc_has_started content_seen line_count errata
        all_errata errors_seen pod_para_count detected_encoding encoding in_pod _reader _blocks) };
    return;
}

sub _handle_element_start { }
sub _handle_text          { }
sub _handle_element_end   { }

sub version_report {
    my $class = ref $_[0] || $_[0];
    my $ours  = "Pod::Simple $VERSION";
    return $class eq __PACKAGE__ ? $ours : "$class " . ($class->VERSION // '') . " ($ours)";
}

sub encoding {
    my ($self, @name) = @_;
    Pod::Simple::Lines::set_encoding($self, @name) if @name;
    return $self->{encoding};
}

sub output_string {
    my ($self, @target) = @_;
    return $self->{output_string} if !@target;
    require Pod::Simple::TiedOutFH;
    my $buffer = ref $target[0] ? $target[0] : \$_[1];
    $$buffer //= '';
    $self->{output_fh} = Pod::Simple::TiedOutFH->handle_on($buffer);
    return $self->{output_string} = $buffer;
}

sub abandon_output_fh     { $_[0]{output_fh} = undef }
sub abandon_output_string { $_[0]->abandon_output_fh; delete $_[0]{output_string} }

# Adds to one of the accept_* tables, or with an undefined meaning removes from it.
sub _accept {
    my ($self, $table, $meaning, @names) = @_;
    for my $name (grep {length} @names) {
        if (defined $meaning) { $self->{$table}{$name} = $meaning || $name }
        else                  { delete $self->{$table}{$name} }
    }
    return sort keys %{ $self->{$table} };
}

sub _accept_directives {
    my ($self, $kind, @names) = @_;
    for my $name (grep {length} @names) {
        Carp::croak(qq{"$name" isn't a valid directive name}) if $name !~ /^[a-zA-Z][a-zA-Z0-9]*\z/;
        Carp::croak(qq{"$name" is already a reserved Pod directive name}) if $DIRECTIVES{$name};
    }
    return _accept($self, accept_directives => $kind, @names);
}

sub accept_targets                { _accept(shift, accept_targets => 1,               @_) }
sub accept_targets_as_text        { _accept(shift, accept_targets => 'force_resolve', @_) }
sub unaccept_targets              { _accept(shift, accept_targets => undef,           @_) }
sub accept_codes                  { _accept(shift, accept_codes   => '',              @_) }
sub accept_directive_as_data      { _accept_directives(shift, Data     => @_) }
sub accept_directive_as_verbatim  { _accept_directives(shift, Verbatim => @_) }
sub accept_directive_as_processed { _accept_directives(shift, Plain    => @_) }
sub unaccept_directives           { _accept_directives(shift, undef, @_) }

sub unaccept_codes {
    my ($self, @codes) = @_;
    /^[BCEFILSXZ]\z/ and Carp::croak("But you must accept $_ codes -- it's a builtin!") for @codes;
    return _accept($self, accept_codes => undef, @codes);
}

sub accept_target         { shift->accept_targets(@_) }
sub accept_target_as_text { shift->accept_targets_as_text(@_) }
sub unaccept_target       { shift->unaccept_targets(@_) }
sub accept_code           { shift->accept_codes(@_) }
sub unaccept_code         { shift->unaccept_codes(@_) }
sub unaccept_directive    { shift->unaccept_directives(@_) }

sub any_errata_seen { $_[0]{errors_seen} || 0 }
sub errata_seen     { $_[0]{all_errata}  || {} }

sub whine {
    my ($self, $line, $complaint) = @_;
    return Pod::Simple::scream(@_) if !$self->{no_whining};
    $self->{errors_seen}++;
    return;
}

sub scream {
    my ($self, $line, $complaint) = @_;
    $self->{errors_seen}++;
    push @{ $self->{all_errata}{$line} }, $complaint;
    printf STDERR "%s around line %s: %s\n", $self->{source_filename} || 'Pod input', $line,
        $complaint
        if $self->{complain_stderr};
    push @{ $self->{errata}{$line} }, $complaint if !$self->{no_errata_section};
    return;
}

# An undefined line ends the document.
sub parse_lines {
    my ($self, @lines) = @_;
    for my $line (@lines) {
        last if $self->{source_dead};
        if (defined $line) { Pod::Simple::Lines::take($self, $line) }
        else {
            Pod::Simple::Lines::finish($self);
            $self->{source_dead} = 1;
        }
    }
    return $self;
}

sub parse_line { shift->parse_lines(@_) }

sub _split_lines {
    map {/([^\r\n]*)(?:\r\n?|\n)|([^\r\n]+)/g} @_;
}

sub parse_string_document {
    my ($self, @texts) = @_;
    return $self->parse_lines((grep {defined} _split_lines(grep {defined} @texts)), undef);
}

# The text of a file name, a handle or a reference to a string.
sub _slurp {
    my ($self, $source) = @_;
    Carp::croak("Can't use empty-string as a source for parse_file") if !length $source;
    return $$source                                                  if ref $source eq 'SCALAR';
    my $handle = $source;
    if (!ref $source && ref \$source ne 'GLOB' || ref $source && !_is_handle($source)) {
        open $handle = undef, '<', "$source" or Carp::croak("Can't open $source: $!");
    }
    $self->{source_filename} = "$source";
    local $/;
    return readline($handle) // '';
}

sub _is_handle { UNIVERSAL::isa($_[0], 'GLOB') || UNIVERSAL::isa($_[0], 'IO') }

sub parse_file {
    my ($self, $source) = @_;
    $self = $self->new if !ref $self;
    return $self->parse_string_document(_slurp($self, $source));
}

sub parse_from_file {
    my ($self, $source, $destination) = @_;
    $self   = $self->new if !ref $self;
    $source = \*STDIN    if !length $source || $source =~ /^(?:-|<&(?:STDIN|0))\z/i;
    my $out =
          !length $destination || $destination =~ /^(?:-|>&?(?:STDOUT|1))\z/i ? \*STDOUT
        : $destination =~ /^>&(?:STDERR|2)\z/i                                ? \*STDERR
        : ref $destination || ref \$destination eq 'GLOB'                     ? $destination
        :                                                                       undef;
    my $is_ours = !$out;
    $out or open $out, '>', $destination or Carp::croak("Can't write-open $destination: $!");
    $self->output_fh($out);
    $self->parse_file($source);
    close $out if $is_ours;
    return $self;
}

sub filter {
    my ($class, $source) = @_;
    my $self = $class->new;
    $self->output_fh(*STDOUT{IO});
    return $self->parse_file($source);
}

# Formats a document with a fresh parser, which a function given first may set up.
sub _out {
    my $class  = shift;
    my $parser = ref $class ? $class : $class->new;
    $parser->hide_line_numbers(1);
    $parser->output_string(\my $output);
    shift->($parser) if ref $_[0] eq 'CODE';
    $parser->parse_string_document($_[0]);
    return $output;
}

sub _duo {
    my $class = shift;
    my @setup = ref $_[0] eq 'CODE' ? shift : ();
    return map { $class->_out(@setup, $_) } @_;
}

1;
