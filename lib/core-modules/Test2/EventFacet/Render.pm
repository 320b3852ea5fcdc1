# The facet that tells a harness how to show the event.
package Test2::EventFacet::Render;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-tag -facet -mode);

our $VERSION = '1.302190';

sub is_list { 1 }

1;
