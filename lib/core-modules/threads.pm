# There are no threads, and this says so as a perl built without them does.
package threads;

use strict;
use warnings;

our $VERSION = '2.27';

BEGIN { die "This Perl not built to support threads\n" }
