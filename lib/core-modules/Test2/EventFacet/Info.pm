# The facet for a note or a diagnostic.
package Test2::EventFacet::Info;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Test2::Util::HashBase qw(-tag -debug -important -table);

our $VERSION = '1.302190';

sub is_list { 1 }

1;
