# A DBM filter for the ints of C.
package DBM_Filter::int32;

use strict;
use warnings;

our $VERSION = '0.03';

sub Store { $_ = pack 'i', $_ || 0 }
sub Fetch { $_ = unpack 'i', $_ if defined }

1;
