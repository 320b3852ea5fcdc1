# The facet for an error, which may or may not fail the test.
package Test2::EventFacet::Error;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-tag -fail);

our $VERSION = '1.302190';

sub facet_key { 'errors' }
sub is_list   { 1 }

1;
