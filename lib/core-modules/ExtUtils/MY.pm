# A Makefile.PL overrides a section of the Makefile by defining a method in package MY.
package ExtUtils::MY;
use strict;
use warnings;
require ExtUtils::MM;

our $VERSION = '7.64';
our @ISA     = ('ExtUtils::MM');
push @MY::ISA, __PACKAGE__;

1;
