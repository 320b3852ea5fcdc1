# The facet for what other modules attach to an event. Every key has a reader.
package Test2::EventFacet::Meta;
use strict;
use warnings;
use parent 'Test2::EventFacet';

our $VERSION = '1.302190';

our $AUTOLOAD;

sub AUTOLOAD { $_[0]{ $AUTOLOAD =~ s/.*:://r } }
sub DESTROY  { }

sub set_details { $_[0]{set_details} }

1;
