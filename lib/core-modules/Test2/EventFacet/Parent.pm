# The facet of an event that holds others, as a subtest does.
package Test2::EventFacet::Parent;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Carp                  ();
use Test2::Util::HashBase qw(-hid -children -buffered -start_stamp -stop_stamp);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    Carp::confess("Attribute 'hid' must be set") unless defined $self->{hid};
    $self->{children} ||= [];
}

1;
