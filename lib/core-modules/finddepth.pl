# Perl 4 library: like find.pl, but a folder comes after its contents.
use strict;
use warnings;

require 'find.pl';

sub finddepth { File::Find::finddepth(\&_call_wanted, @_) }

1;
