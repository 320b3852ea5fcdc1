# An assertion that passed.
package Test2::Event::Pass;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Util::HashBase qw(name info);

our $VERSION = '1.302190';

sub summary          { 'pass' }
sub increments_count { 1 }

sub add_info {
    my ($self, @items) = @_;
    my $class = $self->load_facet('info');
    push @{ $self->{info} }, map { $class->new({%$_}) } @items;
}

sub facet_data {
    my ($self) = @_;
    my $facets = $self->common_facet_data;
    $facets->{about}{details} = 'pass';
    $facets->{assert}         = { pass => 1, details => $self->{name} };
    $facets->{info}           = [map { +{%$_} } @{ $self->{info} }] if $self->{info};
    return $facets;
}

1;
