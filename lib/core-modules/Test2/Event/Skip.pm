# An assertion that was not tried.
package Test2::Event::Skip;
use strict;
use warnings;
use parent 'Test2::Event::Ok';
use Test2::Util::HashBase qw(reason);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    $self->SUPER::init;
    $self->{effective_pass} = 1;
}

sub causes_fail { 0 }

sub summary {
    my ($self) = @_;
    return $self->SUPER::summary . ($self->{reason} ? " (SKIP: $self->{reason})" : ' (SKIP)');
}

sub extra_amnesty {
    my ($self) = @_;
    return defined $self->{todo} ? { tag => 'TODO', details => $self->{todo} } : ();
}

sub facet_data {
    my ($self) = @_;
    my $facets = $self->SUPER::facet_data;
    push @{ $facets->{amnesty} }, { tag => 'skip', details => $self->{reason}, inherited => 0 };
    return $facets;
}

1;
