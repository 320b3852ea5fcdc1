# A class that inherits from this one is passed over when autodie says where a call failed.
package autodie::skip;

use strict;
use warnings;

our $VERSION = '2.34';

1;
