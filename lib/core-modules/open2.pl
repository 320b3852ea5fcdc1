# Perl 4 library: runs a command with pipes from and to it.
use strict;
use warnings;
use IPC::Open2 qw(open2);

1;
