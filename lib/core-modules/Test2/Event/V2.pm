# An event that is nothing but its facets.
package Test2::Event::V2;
use strict;
use warnings;
use parent 'Test2::Event';
use Carp         ();
use Scalar::Util ();
use Test2::Util::Facets2Legacy qw(
    causes_fail diagnostics global increments_count no_display sets_plan subtest_id summary
    terminate
);
use Test2::Util::HashBase qw(-about);

our $VERSION = '1.302190';

sub non_facet_keys { qw(uuid _meta) }

sub init {
    my ($self) = @_;
    my $uuid = $self->{about} && $self->{about}{uuid};
    Carp::croak(
        "uuid '$self->{uuid}' passed to constructor, "
            . "but uuid '$uuid' is already set in the 'about' facet"
    ) if $uuid && $self->{uuid} && $uuid ne $self->{uuid};
    $self->set_uuid($uuid) if $uuid ||= $self->{uuid};

    $self->{trace} = Test2::EventFacet::Trace->new(%{ $self->{trace} })
        if ref $self->{trace} eq 'HASH';
    if (my $meta = delete $self->{meta}) { $self->set_meta($_, $meta->{$_}) for keys %$meta }
}

sub set_uuid { $_[0]{about}{uuid} = $_[0]{uuid} = $_[1] }

sub _copy {
    my ($data) = @_;
    my $type = Scalar::Util::reftype($data) // '';
    return $type eq 'ARRAY' ? [map { _copy($_) } @$data] : $type eq 'HASH' ? {%$data} : $data;
}

sub facet_data {
    my ($self) = @_;
    my %facets =
        map { $_ => _copy($self->{$_}) } grep { !/\A_/ && defined $self->{$_} } keys %$self;
    delete @facets{ $self->non_facet_keys };
    if (my $meta = $self->meta_facet_data) { $facets{meta} = $meta }
    return \%facets;
}

1;
