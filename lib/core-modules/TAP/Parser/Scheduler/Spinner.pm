# What the scheduler gives while every remaining test has to wait for a running one.
package TAP::Parser::Scheduler::Spinner;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

sub is_spinner {1}

1;
