# A pragma that has had no effect since perl 5.26, and says so.
package encoding::warnings;

use strict;
use warnings;
use Carp ();

our $VERSION = '0.13';

sub import   { Carp::cluck('encoding::warnings is not supported on Perl 5.26.0 and later') }
sub unimport { }

1;
