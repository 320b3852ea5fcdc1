# EPOC paths: those of Unix, in any case.
package File::Spec::Epoc;

use strict;
use File::Spec::Unix ();

our $VERSION = '3.84';
our @ISA     = ('File::Spec::Unix');

sub case_tolerant { 1 }

1;
