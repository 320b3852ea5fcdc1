# The hub that `intercept` puts between the tools and the real test.
package Test2::Hub::Interceptor;
use strict;
use warnings;
use parent 'Test2::Hub';
use Test2::Hub::Interceptor::Terminator;
use Test2::Util::HashBase;

our $VERSION = '1.302190';

sub inherit {
    my ($self, $from, %params) = @_;
    $self->{nested} = 0;
    $self->_inherit_ipc($from, %params);
    $self->_inherit_hooks($from, 'intercept_inherit');
}

# A hook may give `intercept_inherit => { clean => CODE, restore => CODE }`, to put its state aside.
sub _tell_hooks {
    my ($self, $step, %params) = @_;
    my @wishes = map { $_->{intercept_inherit} } map { @{ $self->{$_} // [] } } $self->_hook_lists;
    $_->{$step}->($self, %params) for grep { ref eq 'HASH' && $_->{$step} } @wishes;
}

sub clean_inherited   { shift->_tell_hooks(clean   => @_) }
sub restore_inherited { shift->_tell_hooks(restore => @_) }

sub terminate {
    my ($self, $status) = @_;
    eval { no warnings 'exiting'; last T2_SUBTEST_WRAPPER };
    die bless \$status, 'Test2::Hub::Interceptor::Terminator';
}

1;
