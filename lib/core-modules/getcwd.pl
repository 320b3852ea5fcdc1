# Perl 4 library: the current directory.
use strict;
use warnings;
use Cwd ();

sub getcwd { Cwd::getcwd() }

1;
