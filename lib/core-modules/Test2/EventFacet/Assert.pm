# The facet of an event that passes or fails.
package Test2::EventFacet::Assert;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-pass -no_debug -number);

our $VERSION = '1.302190';

1;
