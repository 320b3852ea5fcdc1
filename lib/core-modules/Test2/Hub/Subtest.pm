# The hub of a subtest. An event that would end the program only leaves the subtest.
package Test2::Hub::Subtest;
use strict;
use warnings;
use parent 'Test2::Hub';
use Test2::Util::HashBase qw(nested exit_code manual_skip_all);

our $VERSION = '1.302190';

sub is_subtest { 1 }
sub id         { $_[0]{hid} }
sub set_id     { $_[0]{hid} = $_[1] }
sub ID ()      { 'hid' }

sub inherit {
    my ($self, $from, %params) = @_;
    $self->SUPER::inherit($from, %params);
    $self->{nested} = $from->nested + 1;
}

sub terminate {
    my ($self, $status, $event, $facets) = @_;
    $self->{exit_code} = $status;

    # The child process that sent it is the one to leave.
    return if $event && $event->trace && $event->trace->{pid} != $$;
    $facets ||= $event && $event->facet_data;
    return if $self->{manual_skip_all} && $facets && $facets->{plan} && $facets->{plan}{skip};
    $self->_leave;
}

# Tools that run subtests of their own put this label around the code too.
sub _leave { no warnings 'exiting'; last T2_SUBTEST_WRAPPER }

# A child process hands its events to its parent, but must still leave a subtest that it skips.
sub send {
    my ($self, $event) = @_;
    my $result = $self->SUPER::send($event);
    return $result if $self->is_local || $self->{manual_skip_all};
    my $plan = $event->facet_data->{plan};
    return $result unless $plan && $plan->{skip};
    Test2::API::_excuse_contexts();
    $self->_leave;
}

1;
