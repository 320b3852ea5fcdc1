# The layer :via(QuotedPrint).
package PerlIO::via::QuotedPrint;

use strict;
use MIME::QuotedPrint ();

our $VERSION = '0.09';

sub PUSHED { bless [], shift }

sub FILL {
    my (undef, $below) = @_;
    while (defined(my $line = readline $below)) {
        my $decoded = MIME::QuotedPrint::decode_qp($line);
        return $decoded if length $decoded;
    }
    return undef;
}

sub WRITE {
    my (undef, $bytes, $below) = @_;
    local $\;
    return (print {$below} MIME::QuotedPrint::encode_qp($bytes)) ? length $bytes : -1;
}

1;
