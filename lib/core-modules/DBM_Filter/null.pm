# A DBM filter for the NUL-terminated strings of C.
package DBM_Filter::null;

use strict;
use warnings;

our $VERSION = '0.03';

sub Store { $_ = ($_ // '') . "\0" }
sub Fetch { s/\0\z// if defined }

1;
