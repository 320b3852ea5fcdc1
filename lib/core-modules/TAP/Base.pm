# Callbacks and clocks, for TAP::Parser and TAP::Harness.
package TAP::Base;

use strict;
use warnings;
use parent 'TAP::Object';
use Time::HiRes ();

our $VERSION = '3.44';

sub _initialize {
    my ($self, $arguments, $events) = @_;
    $self->{ok_callbacks} = { map { $_ => 1 } @$events };
    my $callbacks = delete $arguments->{callbacks} || {};
    $self->callback($_ => $callbacks->{$_}) for sort keys %$callbacks;
    return $self;
}

sub callback {
    my ($self, $event, $code) = @_;
    my @events = sort keys %{ $self->{ok_callbacks} };
    $self->_croak('No callbacks may be installed') unless @events;
    $self->_croak("Callback $event is not supported. Valid callbacks are " . join ', ', @events)
        unless $self->{ok_callbacks}{$event};
    push @{ $self->{code_for}{$event} }, $code;
    return;
}

sub _callback_for { $_[0]{code_for}{ $_[1] } }

sub _make_callback {
    my ($self, $event, @arguments) = @_;
    my $callbacks = $self->_callback_for($event) or return;
    return map { $_->(@arguments) } @$callbacks;
}

sub get_time      { Time::HiRes::time() }
sub get_times     { [times] }
sub time_is_hires {1}

1;
