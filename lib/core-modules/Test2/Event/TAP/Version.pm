# Announces a version of TAP.
package Test2::Event::TAP::Version;
use strict;
use warnings;
use parent 'Test2::Event';
use Carp                  ();
use Test2::Util::HashBase qw(version);

our $VERSION = '1.302190';

sub init    { defined $_[0]{version} or Carp::croak("'version' is a required attribute") }
sub summary { "TAP version $_[0]{version}" }

sub facet_data {
    my ($self) = @_;
    my $facets = $self->common_facet_data;
    $facets->{about}{details} = $self->summary;
    $facets->{info} = [{ tag => 'INFO', debug => 0, details => $self->summary }];
    return $facets;
}

1;
