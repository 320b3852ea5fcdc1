# The facet that gives orders to the hub or its formatter.
package Test2::EventFacet::Control;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-global -terminate -halt -has_callback -encoding -phase);

our $VERSION = '1.302190';

1;
