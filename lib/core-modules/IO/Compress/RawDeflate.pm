# Writes deflated data with nothing round it (RFC 1951).
package IO::Compress::RawDeflate;

use strict;
use parent 'IO::Compress::Base';

__PACKAGE__->_define(our $VERSION = '2.106');

1;
