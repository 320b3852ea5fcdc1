# An event whose answers to the older API are all given as fields.
package Test2::Event::Generic;
use strict;
use warnings;
use parent 'Test2::Event';
use Carp         ();
use Scalar::Util ();
use Test2::Util::HashBase
    qw(causes_fail increments_count diagnostics no_display >summary >facet_data);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    $self->{$_} //= 0 for qw(causes_fail increments_count diagnostics no_display);
    for my $field (grep { exists $self->{$_} } qw(callback terminate sets_plan)) {
        $self->can("set_$field")->($self, delete $self->{$field});
    }
}

sub global    { $_[0]{global}    // () }
sub terminate { $_[0]{terminate} // () }
sub sets_plan { $_[0]{sets_plan} ? @{ $_[0]{sets_plan} } : () }
sub summary   { $_[0]{summary} // ref $_[0] }
sub callback  { $_[0]{callback} ? $_[0]{callback}->(@_) : () }

sub facet_data {
    my ($self) = @_;
    return $self->{facet_data} if $self->{facet_data};
    my $facets = $self->SUPER::facet_data;
    $facets->{control}{has_callback} = $self->{callback} ? 1 : 0;
    return $facets;
}

sub _set_checked {
    my ($self, $field, $value, $is_valid, $complaint) = @_;
    Carp::croak($complaint) if defined $value && !$is_valid;
    delete $self->{$field};
    return defined $value ? $self->{$field} = $value : undef;
}

sub _is { (Scalar::Util::reftype($_[0]) // '') eq $_[1] }

sub set_global { $_[0]->_set_checked(global => $_[1], 1) }

sub set_callback {
    $_[0]->_set_checked(callback => $_[1], _is($_[1], 'CODE'), 'callback must be a code reference');
}

sub set_sets_plan {
    $_[0]->_set_checked(
        sets_plan => $_[1],
        _is($_[1], 'ARRAY'), "'sets_plan' must be an array reference"
    );
}

sub set_terminate {
    my $is_valid = ($_[1] // '') =~ /\A\d+\z/;
    $_[0]->_set_checked(terminate => $_[1], $is_valid, 'terminate must be a positive integer');
}

1;
