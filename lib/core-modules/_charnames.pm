# The private half of charnames in perl. Here it only serves code that loads it by name.
package _charnames;
use strict;
use warnings;
use charnames ();

our $VERSION = '1.50';

sub import {
    goto &charnames::import if @_ > 1;
    return;
}

sub viacode { goto &charnames::viacode }

1;
