# The facet that says how many assertions to expect.
package Test2::EventFacet::Plan;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-count -skip -none);

our $VERSION = '1.302190';

1;
