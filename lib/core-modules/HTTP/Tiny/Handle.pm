# One connection of HTTP::Tiny: writes a request and reads the response.
package HTTP::Tiny::Handle;

use strict;
use warnings;
use IO::Select;
use IO::Socket::INET;

my $BLOCK    = 32_768;
my $MAX_LINE = 16_384;
my $TOKEN    = qr/[-!#\$%&'*+.^_`|~0-9A-Za-z]+/;

sub connect {
    my ($class, $host, $port, $timeout, $local_address) = @_;
    my $socket = IO::Socket::INET->new(
        PeerHost => $host,
        PeerPort => $port,
        Timeout  => $timeout,
        $local_address ? (LocalAddr => $local_address) : ()
    ) or die "Could not connect to '$host:$port': $@\n";
    binmode $socket;
    return bless { socket => $socket, timeout => $timeout, buffer => '' }, $class;
}

sub _write {
    my ($self, $bytes) = @_;
    utf8::downgrade($bytes, 1) or die "Wide character in write()\n";
    local $SIG{PIPE} = 'IGNORE';
    while (length $bytes) {
        my $count = syswrite $self->{socket}, $bytes or die "Could not write to socket: '$!'\n";
        substr $bytes, 0, $count, '';
    }
    return;
}

# The content is a string, or a function that gives it in pieces.
sub write_request {
    my ($self, $method, $path, $headers, $content) = @_;
    die "Invalid characters in Request-URI\n" if "$method$path" =~ /[ \r\n]/;
    my $is_chunked = ref $content && !$headers->{'content-length'};
    $headers->{'transfer-encoding'} = 'chunked' if $is_chunked;
    $headers->{'content-type'} //= 'application/octet-stream' if length $content;
    $headers->{'content-length'} //= length($content // '')
        if !ref $content && (length $content || $method =~ /^P(?:OS|U)T\z/);

    my $head = "$method $path HTTP/1.1\r\n";
    for my $name ('host', grep { $_ ne 'host' } sort keys %$headers) {
        die "Invalid HTTP header field name: $name\n" if $name !~ /^$TOKEN\z/;
        for my $value (map { ref eq 'ARRAY' ? @$_ : $_ // () } $headers->{$name}) {
            die "Invalid HTTP header field value ($name): $value\n" if $value =~ /[\r\n]/;
            $head .= $name =~ s/\b(\w)/\u$1/gr . ": $value\r\n";
        }
    }
    return $self->_write("$head\r\n" . ($content // '')) if !ref $content;
    $self->_write("$head\r\n");
    while (length(my $piece = $content->())) {
        $self->_write($is_chunked ? sprintf "%X\r\n%s\r\n", length $piece, $piece : $piece);
    }
    return $self->_write($is_chunked ? "0\r\n\r\n" : '');
}

sub _fill {
    my ($self) = @_;
    IO::Select->new($self->{socket})->can_read($self->{timeout})
        or die "Timed out while waiting for socket to become ready for reading\n";
    return sysread($self->{socket}, $self->{buffer}, $BLOCK, length $self->{buffer})
        // die "Could not read from socket: '$!'\n";
}

sub _line {
    my ($self) = @_;
    until ($self->{buffer} =~ /\n/) {
        die "Line size exceeds the maximum allowed size of $MAX_LINE\n"
            if length $self->{buffer} > $MAX_LINE;
        $self->_fill or die "Unexpected end of stream while looking for line\n";
    }
    return substr($self->{buffer}, 0, 1 + index($self->{buffer}, "\n"), '') =~ s/\r?\n\z//r;
}

# A header that comes more than once becomes an array.
sub _read_headers {
    my ($self, $headers) = @_;
    my @lines;
    while (length(my $line = $self->_line)) {
        if (@lines && $line =~ s/^[ \t]+/ /) { $lines[-1] .= $line }
        else                                 { push @lines, $line }
        die "Header lines exceeds maximum number allowed of 64\n" if @lines > 64;
    }
    for my $line (@lines) {
        my ($name, $value) = $line =~ /^($TOKEN):[ \t]*(.*)/
            or die "Malformed header line: $line\n";
        my $earlier = $headers->{ lc $name };
        $headers->{ lc $name } =
            defined $earlier ? [ ref $earlier ? @$earlier : $earlier, $value ] : $value;
    }
    return $headers;
}

sub read_head {
    my ($self) = @_;
    my $line = $self->_line;
    my ($protocol, $status, $reason) = $line =~ m{^(HTTP/1\.\d)[ \t]+(\d{3})[ \t]*(.*)}
        or die "Malformed Status-Line: $line\n";
    my $response = {
        protocol => $protocol,
        status   => $status,
        reason   => $reason,
        headers  => $self->_read_headers({})
    };
    return $status =~ /^1/ ? $self->read_head : $response;
}

# Passes on $length bytes, or with no length all that come.
sub _relay {
    my ($self, $length, $take) = @_;
    while ($length // 1) {
        if (!length $self->{buffer} && !$self->_fill) {
            die "Unexpected end of stream\n" if defined $length;
            return;
        }
        my $piece = substr $self->{buffer}, 0, $length // $BLOCK, '';
        $length -= length $piece if defined $length;
        $take->($piece);
    }
    return;
}

sub read_body {
    my ($self, $headers, $take) = @_;
    return $self->_relay($headers->{'content-length'}, $take)
        if ($headers->{'transfer-encoding'} // '') !~ /chunked/i;
    while (1) {
        my ($size) = $self->_line =~ /^([0-9A-Fa-f]+)/ or die "Malformed chunk head\n";
        hex $size                                      or return $self->_read_headers($headers);
        $self->_relay(hex $size, $take);
        die "Malformed chunk: missing CRLF after chunk data\n" if length $self->_line;
    }
}

1;
