# Writes data in the subset of YAML that TAP allows.
package TAP::Parser::YAMLish::Writer;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

my %ESCAPE = (
    "\0"   => 'z',
    "\a"   => 'a',
    "\t"   => 't',
    "\n"   => 'n',
    "\x0b" => 'v',
    "\f"   => 'f',
    "\r"   => 'r',
    "\e"   => 'e',
    '"'    => '"',
    '\\'   => '\\',
);

sub _scalar {
    my ($text, $is_key) = @_;
    return '~'   unless defined $text;
    return "''"  unless length $text;
    return $text unless $text =~ ($is_key ? qr/[\0-\x20"]|\A\W/ : qr/[\0-\x20"]/);
    $text =~ s/([\0-\x1f"\\])/'\\' . ($ESCAPE{$1} || sprintf 'x%02x', ord $1)/ge;
    return qq{"$text"};
}

sub _lines {
    my ($label, $value, $indent) = @_;
    my $type = ref $value or return "$label " . _scalar($value);
    if ($type eq 'ARRAY') {
        return "$label []" unless @$value;
        return $label, map { _lines("$indent-", $_, "$indent  ") } @$value;
    }
    die "Don't know how to encode $type" if $type ne 'HASH';
    return "$label {}" unless %$value;
    return $label, map { _lines($indent . _scalar($_, 'key') . ':', $value->{$_}, "$indent  ") }
        sort keys %$value;
}

sub write {
    my ($self, @arguments) = @_;
    die 'Need something to write' unless @arguments;
    my ($data, $output) = ($arguments[0], $arguments[1] || \*STDOUT);
    my $type = ref $output or die 'Need a reference to something I can write to';
    for my $line (_lines('---', $data, ''), '...') {
        if    ($type eq 'CODE')   { $output->($line) }
        elsif ($type eq 'ARRAY')  { push @$output, $line }
        elsif ($type eq 'SCALAR') { $$output .= "$line\n" }
        elsif ($type eq 'HASH')   { die "Can't write to $output" }
        else                      { print {$output} "$line\n" }
    }
    return;
}

1;
