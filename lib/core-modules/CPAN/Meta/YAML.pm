# The subset of YAML that META.yml files use: block mappings and sequences of plain, quoted and
# multi-line scalars. An object is an array of documents.
package CPAN::Meta::YAML;
use strict;
use warnings;
use Carp 'croak';
use Exporter 'import';

our $VERSION = '0.018';
our @EXPORT  = qw(Load Dump);
our $errstr  = '';

my %UNESCAPED = (0 => "\0", a => "\a", b => "\b", t => "\t", n => "\n", f => "\f", r => "\r", e => "\e");
my %ESCAPED   = reverse %UNESCAPED;
my $QUOTED    = qr/'(?:[^']|'')*'|"(?:[^"\\]|\\.)*"/;
my $KEY       = qr/($QUOTED|[^\s'"#].*?)\s*:(?:\s+|\z)/;

sub new    { my $class = shift; bless [@_], $class }
sub errstr { $errstr }
sub Dump   { __PACKAGE__->new(@_)->write_string }

sub Load {
    my $documents = __PACKAGE__->read_string(@_);
    return wantarray ? @$documents : $documents->[-1];
}

sub read {
    my ($class, $file) = @_;
    open my $in, '<:utf8', $file or croak "Failed to open file '$file': $!";
    return $class->read_string(do { local $/; <$in> });
}

sub write {
    my ($self, $file) = @_;
    open my $out, '>:utf8', $file or croak "Failed to open file '$file' for writing: $!";
    print {$out} $self->write_string;
    return close $out || croak "Failed to close file '$file': $!";
}

sub read_string {
    my ($class, $text) = @_;
    croak 'Did not provide a string to load' unless defined $text;
    my @lines = grep { !/^\s*(?:#|\z)|^%/ } split /\r\n?|\n/, $text =~ s/^\x{FEFF}//r;
    my @documents;
    while (@lines) {
        my $inline = $lines[0] =~ /^---(?:\s+(.*))?\z/ ? do { shift @lines; $1 } : undef;
        my @own;
        push @own, shift @lines while @lines && $lines[0] !~ /^---/;
        @own = grep { !/^\.\.\.\s*\z/ } @own;
        push @documents, _read_value($inline =~ s/^[#%].*//r, \@own, -1) if defined $inline;
        push @documents, _read_value('', \@own, -1) unless defined $inline;
        croak "CPAN::Meta::YAML failed to classify line '$own[0]'" if @own;
    }
    return bless \@documents, ref $class || $class;
}

sub _indent_of { $_[0] =~ /^( *)/; length $1 }

# Reads the value that starts with $inline and goes on in lines indented beyond $outer.
sub _read_value {
    my ($inline, $lines, $outer) = @_;
    if ($inline =~ /^([|>])([-+]?)\s*\z/) {
        my ($folded, $stripped) = ($1 eq '>', $2 eq '-');
        my @own;
        push @own, shift @$lines while @$lines && _indent_of($lines->[0]) > $outer;
        my $margin = @own ? _indent_of($own[0]) : 0;
        return join($folded ? ' ' : "\n", map { substr $_, $margin } @own) . ($stripped ? '' : "\n");
    }
    return _read_scalar($inline) if $inline =~ /^[^#]/;
    return undef unless @$lines && _indent_of($lines->[0]) > $outer;
    return $lines->[0] =~ /^ *-(?:\s|\z)/ ? _read_sequence($lines) : _read_mapping($lines);
}

sub _read_sequence {
    my ($lines) = @_;
    my $indent = _indent_of($lines->[0]);
    my @items;
    while (@$lines && $lines->[0] =~ /^( {$indent}-(?:\s+|\z))(.*)/) {
        my ($dash, $inline) = ($1, $2);
        shift @$lines;

        # In "- key: value" a nested collection starts on the dash's own line.
        if ($inline =~ /^(?:$KEY|-\s)/) {
            unshift @$lines, ' ' x length($dash) . $inline;
            $inline = '';
        }
        push @items, _read_value($inline, $lines, $indent);
    }
    return \@items;
}

sub _read_mapping {
    my ($lines) = @_;
    my $indent = _indent_of($lines->[0]);
    my %mapping;
    while (@$lines && $lines->[0] =~ /^ {$indent}$KEY(.*)/) {
        my ($key, $inline) = ($1, $2);
        shift @$lines;

        # A sequence may stand at the same indentation as its key.
        my $has_sequence = $inline eq '' && @$lines && $lines->[0] =~ /^ {$indent}-(?:\s|\z)/;
        $mapping{ _read_scalar($key) } =
            $has_sequence ? _read_sequence($lines) : _read_value($inline, $lines, $indent);
    }
    return \%mapping;
}

sub _read_scalar {
    my ($text) = @_;
    if (my ($quoted) = $text =~ /^($QUOTED)\s*(?:#.*)?\z/) {
        my $inside = substr $quoted, 1, -1;
        return $inside =~ s/''/'/gr if $quoted =~ /^'/;
        return $inside =~ s/\\(?:x([[:xdigit:]]{2})|(.))/defined $1 ? chr hex $1 : $UNESCAPED{$2} \/\/ $2/ger;
    }
    $text =~ s/\s+(?:#.*)?\z//;
    return undef if $text eq '~';
    return {}    if $text eq '{}';
    return []    if $text eq '[]';
    croak "CPAN::Meta::YAML does not support a feature in line '$text'" if $text =~ /^['"!&{\[]/;
    return $text;
}

sub write_string {
    my ($self) = @_;
    return join '', map { '---' . _write_value($_, '') } @$self;
}

# The text that follows a key's colon or an item's dash.
sub _write_value {
    my ($value, $margin) = @_;
    return ' ' . _write_scalar($value) . "\n" unless ref $value eq 'ARRAY' || ref $value eq 'HASH';
    my @entries =
        ref $value eq 'ARRAY'
        ? map { [ '-', $_ ] } @$value
        : map { [ _write_scalar($_) . ':', $value->{$_} ] } sort keys %$value;
    return ref $value eq 'ARRAY' ? " []\n" : " {}\n" unless @entries;
    return join '', "\n", map { $margin . $_->[0] . _write_value($_->[1], "$margin  ") } @entries;
}

sub _write_scalar {
    my ($value) = @_;
    return '~' unless defined $value;
    no warnings 'experimental::builtin';
    return $value if builtin::created_as_number($value);
    if ($value =~ /[\x00-\x1f']/) {
        $value =~ s/(["\\])/\\$1/g;
        $value =~ s/([\x00-\x1f])/'\\' . ($ESCAPED{$1} \/\/ sprintf 'x%02x', ord $1)/ge;
        return qq{"$value"};
    }
    my $is_plain = $value =~ /^\w/ && $value !~ /\s|:\z|^(?:[\d._]+|null|true|false)\z/;
    return $is_plain ? $value : "'$value'";
}

1;
