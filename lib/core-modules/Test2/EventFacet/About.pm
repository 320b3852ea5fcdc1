# The facet that describes the event itself.
package Test2::EventFacet::About;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-package -no_display -uuid -eid);

our $VERSION = '1.302190';

1;
