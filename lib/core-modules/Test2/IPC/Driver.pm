# The base class of the ways to carry events between processes.
package Test2::IPC::Driver;
use strict;
use warnings;
use Carp                  ();
use Test2::API            ();
use Test2::Util::HashBase qw(no_fatal no_bail);

our $VERSION = '1.302190';

my %offered;

sub import {
    my ($class) = @_;
    Test2::API::test2_ipc_add_driver($class) unless $class eq __PACKAGE__ || $offered{$class}++;
}

sub pending     { -1 }
sub set_pending { -1 }

for my $method (qw(is_viable add_hub drop_hub send cull waiting)) {
    no strict 'refs';
    *$method = sub { Carp::confess("'$_[0]' did not define the required method '$method'.") };
}

sub abort {
    my ($self, $message) = @_;
    chomp $message;
    $self->driver_abort($message) if $self->can('driver_abort');
    print STDERR "IPC Fatal Error: $message\n";
    print STDOUT "Bail out! IPC Fatal Error: $message\n" unless ref $self && $self->no_bail;
    CORE::exit(255) unless ref $self && $self->no_fatal;
}

sub abort_trace { $_[0]->abort(Carp::longmess($_[1])) }

1;
