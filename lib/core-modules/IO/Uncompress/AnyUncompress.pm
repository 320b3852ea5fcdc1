# Reads whichever of the known formats the input turns out to have.
package IO::Uncompress::AnyUncompress;

use strict;
use warnings;
use parent 'IO::Uncompress::AnyInflate';

__PACKAGE__->_define(our $VERSION = '2.106');

1;
