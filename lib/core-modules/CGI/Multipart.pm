# Reads a multipart/form-data body for a CGI object, holding only a piece of each file at a time.
package CGI::Multipart;

use strict;
use warnings;
use re 'taint';

my $MAX_HEADER_LENGTH = 65_536;

sub new {
    my ($class, $query, $type, $next) = @_;
    my ($boundary) = $type =~ /\bboundary="?([^";,]+)/i;

    # With a line break in front, the first boundary looks like all the others.
    return bless { query => $query, boundary => $boundary, next => $next, buffer => "\r\n" },
        $class;
}

sub _fill {
    my ($self) = @_;
    my $piece = $self->{next}->();
    $self->{buffer} .= $piece;
    return length $piece;
}

# Hands $take the text before $marker, and drops the marker. False if the body ends first.
sub _read_until {
    my ($self, $marker, $take) = @_;
    my $found;
    while (($found = index $self->{buffer}, $marker) < 0) {
        my $safe = length($self->{buffer}) - length $marker;
        $take->(substr $self->{buffer}, 0, $safe, '') if $safe > 0;
        $self->_fill or return 0;
    }
    $take->(substr $self->{buffer}, 0, $found, '') if $found;
    substr $self->{buffer}, 0, length $marker, '';
    return 1;
}

# False when the body is malformed or cut short.
sub read_parts {
    my ($self) = @_;
    return 0 if !defined $self->{boundary};
    my $marker = "\r\n--$self->{boundary}";
    $self->_read_until($marker, sub { }) or return 0;
    while (1) {
        1 while length $self->{buffer} < 2 && $self->_fill;
        return 1 if $self->{buffer} =~ /^--/;
        my $store = $self->_destination($self->_read_headers // return 0);
        $self->_read_until($marker, $store) or return 0;
        $store->(undef);
    }
}

sub _read_headers {
    my ($self) = @_;
    my $end;
    while (($end = index $self->{buffer}, "\r\n\r\n") < 0) {
        return undef if length $self->{buffer} > $MAX_HEADER_LENGTH || !$self->_fill;
    }
    my $text = substr($self->{buffer}, 0, $end + 4, '') =~ s/\r\n[ \t]+/ /gr;
    my %headers;
    while ($text =~ /^([^\s:]+):[ \t]*([^\r\n]*)/mg) {
        my ($name, $value) = ($1, $2);
        $headers{ $name =~ s/\b(\w)/\u$1/gr } = $value;
    }
    return \%headers;
}

# Gives a function that takes the pieces of one part, then undef.
sub _destination {
    my ($self, $headers) = @_;
    my $query = $self->{query};
    my %field;
    my $disposition = $headers->{'Content-Disposition'} // '';
    $field{ lc $1 } //= $2 // $3
        while $disposition =~ /[\s;](\w+)=(?:"((?:\\"(?!;|\z)|[^"])*)"|([^\s;]*))/g;
    my ($name, $file_name) = ($field{name} // '', $field{filename});

    if (length $file_name) {
        no warnings 'once';
        return $query->_start_upload($name, $file_name, $headers) if !$CGI::DISABLE_UPLOADS;
        return sub { $query->_add($name) };
    }
    my $value = '';
    return sub { defined $_[0] ? $value .= $_[0] : $query->_add($name, $value) };
}

1;
