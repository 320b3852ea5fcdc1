# Writes zlib's own format (RFC 1950).
package IO::Compress::Deflate;

use strict;
use warnings;
use parent 'IO::Compress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

sub _header {
    my ($self) = @_;
    my $level  = *$self->{options}{level};
    my $effort = $level == -1 || $level == 6 ? 2 : $level < 2 ? 0 : $level < 6 ? 1 : 3;
    my $header = 0x7800 | $effort << 6;
    return pack 'n', $header + 31 - $header % 31;
}

sub _trailer { pack 'N', *{ $_[0] }->{deflater}->adler32 }

1;
