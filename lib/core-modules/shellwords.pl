# Perl 4 library: splits its arguments, or $_, into words as a shell would.
use strict;
use warnings;
use Text::ParseWords ();

sub shellwords { goto &Text::ParseWords::old_shellwords }

1;
