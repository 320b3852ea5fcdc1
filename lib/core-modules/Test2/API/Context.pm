# What a tool holds while it runs: the place in the test file, and the hub to report to.
#
# The first context taken for a hub is the canonical one. Tools called while it is held get
# spawns, which share its trace.
package Test2::API::Context;
use strict;
use warnings;
use Carp         ();
use Scalar::Util ();
use Test2::Util  ();
use Test2::Util::ExternalMeta;
use Test2::Util::HashBase qw(
    stack hub trace errno eval_error child_error thrown
    _on_release _depth _is_canon _is_spawn _aborted
);

our $VERSION = '1.302190';

require(Test2::Util::pkg_to_file("Test2::Event::$_"))
    for qw(Ok Pass Fail Skip Subtest Note Diag Plan Bail Exception Waiting V2);
require Test2::API;

sub init {
    my ($self) = @_;
    $self->{$_} or Carp::confess("The '$_' attribute is required") for qw(trace hub);
    $self->{_depth} //= 0;
    $self->{errno}       = 0 + $! unless exists $self->{errno};
    $self->{eval_error}  = $@     unless exists $self->{eval_error};
    $self->{child_error} = $?     unless exists $self->{child_error};
}

sub snapshot {
    bless { %{ $_[0] }, _is_canon => undef, _is_spawn => undef, _aborted => undef }, ref $_[0]
}

sub restore_error_vars { ($!, $@, $?) = @{ $_[0] }{qw(errno eval_error child_error)} }

sub release {
    my ($self) = @_;
    if ($self->{_is_spawn}) {
        $self->{_is_spawn} = undef;
    }
    elsif (!$self->{thrown}) {
        Carp::croak('release() should not be called on context that is neither canon nor a child')
            unless $self->{_is_canon};
        my $current = Test2::API::_contexts_ref()->{ $self->{hub}{hid} };
        Carp::croak('context thinks it is canon, but it is not')
            unless $current && $current == $self;
        $self->_retire;
    }
    $self->restore_error_vars;
    return;
}

sub _retire {
    my ($self) = @_;
    my ($hub, $contexts) = ($self->{hub}, Test2::API::_contexts_ref());
    $self->{_is_canon} = undef;
    delete $contexts->{ $hub->{hid} } if ($contexts->{ $hub->{hid} } // $self) == $self;
    my @lists = (
        $self->{_on_release},
        $hub->{_context_release},
        Test2::API::_context_release_callbacks_ref()
    );
    $_->($self) for map { $_ ? reverse @$_ : () } @lists;
}

sub _origin {
    my (undef, $file, $line, $tool) = $_[0]{trace}->call;
    return "  File: $file\n  Line: $line\n  Tool: $tool\n";
}

sub DESTROY {
    my ($self) = @_;
    return if !$self->{_is_canon} && !$self->{_is_spawn} || ${^GLOBAL_PHASE} eq 'DESTRUCT';

    # A tool that dies has no chance to release its context.
    my $is_excused = $self->{_aborted} && ${ $self->{_aborted} }
        || _identity($@) ne _identity($self->{eval_error});
    if (!$is_excused && $self->{hub}->is_local) {
        warn "A context appears to have been destroyed without first calling release().\n"
            . "\$!, \$@ and \$? were not restored. It was taken here:\n"
            . $self->_origin;
    }
    $self->_retire if $self->{_is_canon};
}

sub _identity { Scalar::Util::refaddr($_[0]) // $_[0] // '' }

sub do_in_context {
    my ($self, $code, @arguments) = @_;
    my $clone = $self->snapshot;
    @$clone{qw(errno eval_error child_error)} = (0 + $!, $@, $?);
    @$clone{qw(trace _is_canon _aborted)} = ($self->{trace}->snapshot(pid => $$), 1, \my $aborted);

    my ($contexts, $hid) = (Test2::API::_contexts_ref(), $self->{hub}{hid});
    my $outer = $contexts->{$hid};
    Scalar::Util::weaken($contexts->{$hid} = $clone);
    my ($ok,       $error)         = &Test2::Util::try($code, @arguments);
    my ($released, $release_error) = Test2::Util::try { $clone->release };
    Scalar::Util::weaken($contexts->{$hid} = $outer) if $outer;
    die $error unless $ok;
    die $release_error unless $released;
}

sub done_testing { $_[0]{hub}->finalize($_[0]{trace}, 1) }
sub alert        { $_[0]{trace}->alert($_[1]) }

sub throw {
    my ($self, $message) = @_;
    ${ $self->{_aborted} }++ if $self->{_aborted};
    $self->release if $self->{_is_canon} || $self->{_is_spawn};
    $self->{thrown} = 1;
    $self->{trace}->throw($message);
}

my %event_class;

sub _event_class {
    my ($name) = @_;
    my $class = $name =~ /\A\+(.*)/s ? $1 : "Test2::Event::$name";
    return $class if $class->can('facet_data');
    my ($ok, $error) = Test2::Util::try { require(Test2::Util::pkg_to_file($class)) };
    Carp::confess("Could not load event module '$class': $error") unless $ok;
    Carp::confess("'$class' is not a subclass of 'Test2::Event'")
        unless $class->isa('Test2::Event');
    return $class;
}

sub build_event {
    my ($self, $name, @fields) = @_;
    return ($event_class{$name} //= _event_class($name))
        ->new(trace => $self->{trace}->snapshot, @fields);
}

sub build_ev2  { shift->build_event(V2 => @_) }
sub send_event { my $self = shift; $self->{hub}->send($self->build_event(@_)) }
sub send_ev2   { shift->send_event(V2 => @_) }

sub _release_with { $_[0]->release; $_[1] }

sub send_event_and_release { my $self = shift; $self->_release_with(scalar $self->send_event(@_)) }
sub send_ev2_and_release   { my $self = shift; $self->_release_with(scalar $self->send_ev2(@_)) }
sub pass_and_release       { my $self = shift; $self->pass(@_); $self->_release_with(1) }
sub fail_and_release       { my $self = shift; $self->fail(@_); $self->_release_with(0) }

# Gives the event even if a filter drops it or it goes to another process.
sub _sent { $_[0]{hub}->send($_[1]); $_[1] }

sub pass { $_[0]->_sent($_[0]->build_event(Pass => name => $_[1])) }

sub fail {
    my ($self, $name, @diagnostics) = @_;
    my $event = $self->build_event(Fail => name => $name);
    for my $item (@diagnostics) {
        my $is_table = Scalar::Util::blessed($item) && $item->isa('Test2::EventFacet::Info::Table');
        $event->add_info(
            { tag => 'DIAG', debug => 1, $is_table ? $item->info_args : (details => $item) });
    }
    return $self->_sent($event);
}

sub ok {
    my ($self, $pass, $name, $on_fail) = @_;
    my $event = $self->_sent($self->build_event(Ok => pass => $pass, name => $name));
    return $event if $pass;
    $self->failure_diag($event);
    $self->diag($_) for @{ $on_fail // [] };
    return $event;
}

sub failure_diag {
    my ($self, $event) = @_;
    my $name  = $event->name;
    my $place = $event->trace ? $event->trace->debug : '[No trace info available]';
    $self->diag(defined $name ? "Failed test '$name'\n$place.\n" : "Failed test $place.\n");
}

sub skip {
    my ($self, $name, $reason, @fields) = @_;
    return $self->send_event(Skip => name => $name, reason => $reason, pass => 1, @fields);
}

sub note { my $self = shift; $self->send_event(Note => message => shift, @_) }
sub diag { my $self = shift; $self->send_event(Diag => message => shift, @_) }
sub bail { $_[0]->send_event(Bail => reason => $_[1]) }
sub plan { $_[0]->send_event(Plan => max    => $_[1], directive => $_[2], reason => $_[3]) }

1;
