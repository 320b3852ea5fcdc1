# Reads and writes the subset of YAML that META.yml files use. An object is an array of documents.
package CPAN::Meta::YAML;

use strict;
use warnings;
use Carp         qw(carp croak);
use Exporter     ();
use Scalar::Util qw(looks_like_number refaddr);

our $VERSION   = '0.018';
our @ISA       = ('Exporter');
our @EXPORT    = qw(Load Dump);
our @EXPORT_OK = qw(LoadFile DumpFile freeze thaw);
our $errstr    = '';

my %UNESCAPES = (
    0    => "\0",
    z    => "\0",
    a    => "\a",
    b    => "\b",
    t    => "\t",
    n    => "\n",
    v    => "\x0b",
    f    => "\f",
    r    => "\r",
    e    => "\e",
    N    => "\x85",
    '"'  => '"',
    '\\' => '\\'
);
my %ESCAPES = map { $UNESCAPES{$_} => $_ } grep { $_ ne 'z' } keys %UNESCAPES;
my $QUOTED  = qr/'(?:[^']|'')*+'|"(?:[^\\"]|\\.)*+"/s;
my $KEY     = qr/^($QUOTED|[^\s'"#](?:[^#]|(?<=\S)#)*?)\s*:(?:\s+|\z)/;

sub new    { my $class = shift; bless [@_], $class }
sub errstr {$errstr}

sub Load {
    my $documents = __PACKAGE__->read_string(@_);
    return wantarray ? @$documents : $documents->[-1];
}

sub LoadFile {
    my $documents = __PACKAGE__->read(@_);
    return wantarray ? @$documents : $documents->[-1];
}

sub Dump     { __PACKAGE__->new(@_)->write_string }
sub DumpFile { my $path = shift; __PACKAGE__->new(@_)->write($path) }
sub freeze   {&Dump}
sub thaw     {&Load}

sub _fail { croak $errstr = shift }

sub read {
    my ($class, $path) = @_;
    _fail('You did not specify a file name')    if !length $path;
    _fail("File '$path' does not exist")        if !-e $path;
    _fail("'$path' is a directory, not a file") if -d _;
    open my $in, '<:raw', $path or _fail("Failed to open file '$path': $!");
    my $text = do { local $/; readline $in };
    utf8::decode($text) or _fail("Error reading from file '$path': it does not map to Unicode");
    return $class->read_string($text);
}

sub write {
    my ($self, $path) = @_;
    _fail('You did not specify a file name') if !length $path;
    my $text = $self->write_string;
    open my $out, '>:utf8', $path or _fail("Failed to open file '$path' for writing: $!");
    print {$out} $text and close $out or _fail("Error closing file '$path': $!");
    return 1;
}

sub read_string {
    my ($class, $text) = @_;
    _fail('Did not provide a string to load') if !defined $text;
    my @lines = grep { !/^\s*(?:#|\z)/ } split /\r?\n|\r/, $text =~ s/^\x{FEFF}//r;
    shift @lines if @lines && $lines[0] =~ /^%YAML[: ]/;
    my $self = (ref $class || $class)->new;
    while (@lines) {
        my $inline = '';
        if ($lines[0] =~ /^---(?:\s+(.*))?\z/) {
            $inline = ($1 // '') =~ s/^%YAML:.*//r; shift @lines;
        }
        elsif ($lines[0] =~ /^\.\.\./) { shift @lines; next }
        elsif (@$self) { _fail("CPAN::Meta::YAML failed to classify line '$lines[0]'") }
        push @$self, _read_value(\@lines, $inline, -1);
    }
    return $self;
}

sub _indent { $_[0][0] =~ /^(?:---|\.\.\.)(?:\s|\z)/ ? -1 : length $_[0][0] =~ s/\S.*//sr }

# The value that starts with $inline, or else on the next lines, deeper than $indent.
sub _read_value {
    my ($lines, $inline, $indent, $in_hash) = @_;
    return _read_scalar($lines, $inline, $indent) if $inline =~ /^[^#]/;
    return undef                                  if !@$lines;
    my $depth   = _indent($lines);
    my $is_list = $lines->[0] =~ /^\s*-(?:\s|\z)/;
    return undef if $depth < 0 || $depth < $indent || $depth == $indent && !($is_list && $in_hash);
    return $is_list ? _read_list($lines, $depth) : _read_hash($lines, $depth);
}

sub _continues {
    my ($lines, $indent) = @_;
    return 0 if !@$lines || _indent($lines) < $indent;
    _fail("CPAN::Meta::YAML found bad indenting in line '$lines->[0]'")
        if _indent($lines) > $indent;
    return 1;
}

sub _read_list {
    my ($lines, $indent) = @_;
    my @items;
    while (_continues($lines, $indent) && $lines->[0] =~ /^\s*-(?:\s+(.*))?\z/) {
        my $inline = $1 // '';

        # In "- key: value" the dash counts as indentation.
        if ($inline =~ $KEY || $inline =~ /^-(?:\s|\z)/) { $lines->[0] =~ s/-/ /; $inline = '' }
        else                                             { shift @$lines }
        push @items, _read_value($lines, $inline, $indent);
    }
    return \@items;
}

sub _read_hash {
    my ($lines, $indent) = @_;
    my %pairs;
    while (_continues($lines, $indent)) {
        my $line = shift @$lines;
        my ($key, $inline) = $line =~ s/^\s+//r =~ /$KEY(.*)/
            or _fail("CPAN::Meta::YAML failed to classify line '$line'");
        $key = _read_scalar([], $key, $indent)                               if $key =~ /^['"]/;
        carp "CPAN::Meta::YAML found a duplicate key '$key' in line '$line'" if exists $pairs{$key};
        $pairs{$key} = _read_value($lines, $inline, $indent, 1);
    }
    return \%pairs;
}

sub _read_scalar {
    my ($lines, $text, $indent) = @_;
    if (my ($quote, $content) = $text =~ /^(?=(['"]))($QUOTED)\s*(?:#.*)?\z/) {
        $content = substr $content, 1, -1;
        return $content =~ s/''/'/gr if $quote eq "'";
        return $content =~ s{\\(?:x([0-9a-fA-F]{2})|(.))}{
                defined $1 ? chr hex $1 : $UNESCAPES{$2} // "\\$2"
            }ger;
    }
    $text =~ s/\s+#.*|\s+\z//;
    return undef                                                         if $text eq '~';
    return {}                                                            if $text eq '{}';
    return []                                                            if $text eq '[]';
    _fail("CPAN::Meta::YAML does not support a feature in line '$text'") if $text =~ /^['"!&]/;
    _fail("CPAN::Meta::YAML found illegal characters in plain scalar: '$text'")
        if $text =~ /^(?:-(?:\s|\z)|[\@%`])|:(?:\s|\z)/;
    my ($style, $chomp) = $text =~ /^([>|])(-?)/ or return $text;

    _fail('CPAN::Meta::YAML failed to find multi-line scalar content') if !@$lines;
    my $depth = _indent($lines);
    _fail("CPAN::Meta::YAML found bad indenting in line '$lines->[0]'") if $depth <= $indent;
    my @block;
    push @block, substr shift(@$lines), $depth while @$lines && _indent($lines) >= $depth;
    return join($style eq '>' ? ' ' : "\n", @block) . ($chomp ? '' : "\n");
}

sub write_string {
    my ($self) = @_;
    return join '', map { '---' . _written($_, '', {}) } @$self;
}

# What follows a "---", a dash or a key's colon.
sub _written {
    my ($value, $indent, $enclosing) = @_;
    my $type = ref $value or return ' ' . _written_scalar($value) . "\n";
    _fail("CPAN::Meta::YAML does not support $type references")
        if $type ne 'ARRAY' && $type ne 'HASH';
    _fail('CPAN::Meta::YAML does not support circular references')
        if $enclosing->{ refaddr $value };
    local $enclosing->{ refaddr $value } = 1;
    my @entries =
        $type eq 'ARRAY'
        ? map { [ '-', $_ ] } @$value
        : map { [ _written_scalar($_, 1) . ':', $value->{$_} ] } sort keys %$value;
    return $type eq 'ARRAY' ? " []\n" : " {}\n" if !@entries;
    return join '', "\n",
        map { $indent . $_->[0] . _written($_->[1], "$indent  ", $enclosing) } @entries;
}

sub _written_scalar {
    my ($text, $is_key) = @_;
    return '~' if !defined $text;
    no warnings 'experimental::builtin';
    return builtin::created_as_number($text) && !$is_key ? $text : "'$text'"
        if looks_like_number $text && $text !~ /\s/;
    return '"' . $text
        =~ s{([\x00-\x1f\x7f-\x9f"\\])}{'\\' . ($ESCAPES{$1} // sprintf 'x%02X', ord $1)}ger . '"'
        if $text =~ /[\x00-\x1f\x7f-\x9f']/;
    return $text =~ /^[~!\@#%&*|>?:,'"`{}\[\]]|^-*\z|\s|:\z|^(?:null|true|false)\z/
        ? "'$text'"
        : $text;
}

1;
