# Perl 4 library: the name of this machine.
use strict;
use warnings;
use Sys::Hostname ();

sub hostname { Sys::Hostname::hostname() }

1;
