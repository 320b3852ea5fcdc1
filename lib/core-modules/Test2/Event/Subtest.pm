# The assertion that stands for a whole subtest, and holds its events.
package Test2::Event::Subtest;
use strict;
use warnings;
use parent 'Test2::Event::Ok';
use Test2::Util::HashBase qw(subevents buffered subtest_id subtest_uuid start_stamp stop_stamp);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    $self->SUPER::init;
    $self->{subevents} ||= [];
    $self->_share_effective_pass(1) if $self->{effective_pass} && !$self->{pass};
}

sub set_effective_pass {
    my ($self, $passes) = @_;
    $self->_share_effective_pass($passes);
    $self->{effective_pass} = $passes;
}

sub _share_effective_pass {
    my ($self, $passes) = @_;
    for my $event (grep { $_->can('set_effective_pass') } @{ $self->{subevents} }) {
        $event->set_effective_pass($passes) if $passes || !$event->pass && !defined $event->todo;
    }
}

sub add_amnesty {
    my ($self, @grants) = @_;
    $self->SUPER::add_amnesty(@grants);
    $_->add_amnesty(map { +{ %$_, inherited => 1 } } @grants) for @{ $self->{subevents} };
}

sub summary { $_[0]->SUPER::summary =~ s/\ANameless Assertion/Nameless Subtest/r }

sub facet_data {
    my ($self) = @_;
    my $facets = $self->SUPER::facet_data;
    $facets->{parent} = {
        hid      => $self->subtest_id,
        children => [map { $_->facet_data } @{ $self->{subevents} }],
        buffered => $self->{buffered},
        map { defined $self->{$_} ? ($_ => $self->{$_}) : () } qw(start_stamp stop_stamp),
    };
    return $facets;
}

1;
