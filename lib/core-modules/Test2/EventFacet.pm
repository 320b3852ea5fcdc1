# The base class of facets, the parts of which an event is made.
package Test2::EventFacet;
use strict;
use warnings;
use Test2::Util::HashBase qw(-details);

our $VERSION = '1.302190';

sub facet_key { (ref $_[0] || $_[0]) =~ /\ATest2::EventFacet::(.+)/ ? lc $1 : undef }
sub is_list   { 0 }

sub clone {
    my ($self, %replaced) = @_;
    return bless { %$self, %replaced }, ref $self;
}

1;
