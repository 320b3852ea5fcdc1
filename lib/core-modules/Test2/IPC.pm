# Makes the events of forked children reach the process that runs the test.
package Test2::IPC;
use strict;
use warnings;
use Carp     ();
use Exporter ();
use Test2::API
    qw(context test2_has_ipc test2_init_done test2_ipc_disable test2_ipc_disabled test2_stack);

our $VERSION = '1.302190';

our @EXPORT_OK = qw(cull);

sub unimport { test2_ipc_disable() }

sub import {
    _start() unless test2_has_ipc();
    goto &Exporter::import;
}

sub _start {
    my $instance = Test2::API::_instance();
    Carp::confess('IPC is disabled') if test2_ipc_disabled();
    _offer_driver();
    return unless test2_init_done();
    Carp::confess("Cannot add IPC in a child process ($instance->{pid} vs $$)")
        if $instance->pid != $$;
    my $ipc = $instance->start_ipc;
    $_->_inherit_ipc({ ipc => $ipc }) for test2_stack->all;
}

# The default comes last, behind any driver that the test has loaded.
sub _offer_driver {
    my $drivers = Test2::API::_instance()->ipc_drivers;
    my $default = 'Test2::IPC::Driver::Files';
    push @$drivers, $default unless grep { $_ eq $default } @$drivers;
}

sub cull {
    my $context = context();
    $context->hub->cull;
    $context->release;
}

_offer_driver();

# The hub must be there before the first fork, even if no test has run by then.
{
    no warnings 'void';
    INIT {
        context(level => -1)->release if !test2_ipc_disabled() && !Test2::API::test2_in_preload()
    }
}

1;
