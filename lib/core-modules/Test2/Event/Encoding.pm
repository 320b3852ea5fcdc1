# Sets the encoding of the output from here on.
package Test2::Event::Encoding;
use strict;
use warnings;
use parent 'Test2::Event';
use Carp                  ();
use Test2::Util::HashBase qw(encoding);

our $VERSION = '1.302190';

sub init    { defined $_[0]{encoding} or Carp::croak("'encoding' is a required attribute") }
sub summary { "Encoding set to $_[0]{encoding}" }

sub facet_data {
    my ($self) = @_;
    my $facets = $self->common_facet_data;
    $facets->{about}{details} = $self->summary;
    $facets->{control} = { encoding => $self->{encoding} };
    return $facets;
}

1;
