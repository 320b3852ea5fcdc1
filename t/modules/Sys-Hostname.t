use strict;
use warnings;
use Test::More;
use Sys::Hostname;

is hostname() . "\n", `uname -n`, 'the name is the one that uname gives';

done_testing;
