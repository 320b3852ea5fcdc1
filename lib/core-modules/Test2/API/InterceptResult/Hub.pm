# A hub that only keeps the score of events that are played back to it.
package Test2::API::InterceptResult::Hub;
use strict;
use warnings;
use parent 'Test2::Hub';

our $VERSION = '1.302190';

sub inherit   { }
sub terminate { }

1;
