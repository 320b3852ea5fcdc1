# The class of a facet that has none of its own. Every key has a reader.
package Test2::API::InterceptResult::Facet;
use strict;
use warnings;
use parent 'Test2::EventFacet::Meta';

our $VERSION = '1.302190';

1;
