# Perl 4 library: runs a command with pipes for all three of its streams.
use strict;
use warnings;
use IPC::Open3 qw(open3);

1;
