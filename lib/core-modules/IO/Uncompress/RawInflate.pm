# Reads deflated data with nothing round it (RFC 1951).
package IO::Uncompress::RawInflate;

use strict;
use warnings;
use Compress::Raw::Zlib;
use parent 'IO::Uncompress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

sub _formats {__PACKAGE__}

# There is no mark to look for, so the start of the input is tried.
sub _recognizes {
    my $sample = $_[0]->_peek(4096);
    my $is_all = length $sample < 4096;
    my $status =
        Compress::Raw::Zlib::Inflate->new(-WindowBits => -MAX_WBITS)->inflate($sample, my $out);
    return $status == Z_STREAM_END || $status == Z_OK && !$is_all;
}

sub _read_header {
    return {
        Type   => 'rfc1951',
        Header => '',
        map { $_ . 'Length' => 0 } qw(Fingerprint Header Trailer)
    };
}

sub _read_trailer { }

1;
