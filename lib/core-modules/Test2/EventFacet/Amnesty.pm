# The facet that forgives a failed assertion, as TODO does.
package Test2::EventFacet::Amnesty;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-tag -inherited);

our $VERSION = '1.302190';

sub is_list { 1 }

1;
