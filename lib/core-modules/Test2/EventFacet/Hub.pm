# The facet that records a hub through which the event passed.
package Test2::EventFacet::Hub;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-pid -tid -hid -nested -buffered -uuid -ipc);

our $VERSION = '1.302190';

sub facet_key { 'hubs' }
sub is_list   { 1 }

1;
