# Reads zlib's own format (RFC 1950).
package IO::Uncompress::Inflate;

use strict;
use warnings;
use parent 'IO::Uncompress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

sub _formats {__PACKAGE__}

sub _recognizes {
    my $header = unpack 'n', $_[0]->_peek(2);
    return $header && $header % 31 == 0 && ($header & 0x8f00) == 0x0800;
}

sub _read_header {
    my $header = $_[0]->_take(2);
    my ($method, $flags) = unpack 'C2', $header;
    return {
        Type              => 'rfc1950',
        FingerprintLength => 2,
        Header            => $header,
        HeaderLength      => 2,
        TrailerLength     => 4,
        CMF               => $method,
        CM                => $method & 15,
        CINFO             => $method >> 4,
        FLG               => $flags,
        FCHECK            => $flags & 31,
        FDICT             => $flags >> 5 & 1,
        FLEVEL            => $flags >> 6,
    };
}

sub _read_trailer {
    my ($self) = @_;
    my $size   = length $self->_peek(4);
    my $sum    = *$self->{headers}[-1]{ADLER32} = unpack 'N', $self->_take($size);
    return if !*$self->{options}{strict};
    die "Trailer Error: trailer truncated. Expected 4 bytes, got $size\n" if $size < 4;
    die "Trailer Error: CRC mismatch\n" if $sum != *$self->{inflater}->adler32;
}

1;
