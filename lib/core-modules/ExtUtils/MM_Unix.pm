# The name under which many Makefile.PL scripts call ExtUtils::MM's methods.
package ExtUtils::MM_Unix;
use strict;
use warnings;
require ExtUtils::MM;

our $VERSION = '7.64';
our @ISA     = ('ExtUtils::MM');

1;
