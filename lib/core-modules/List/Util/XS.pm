# Requiring this module asks for a List::Util that is not written in Perl.
package List::Util::XS;
use strict;
use warnings;
use List::Util ();

our $VERSION = '1.62';

1;
