# What Test2::API knows about the test file: callbacks, formatter, IPC, and how to end it.
package Test2::API::Instance;
use strict;
use warnings;
use Carp ();
use Test2::API::Stack;
use Test2::EventFacet::Trace;
use Test2::Util           ();
use Test2::Util::HashBase qw(
    stack contexts loaded finalized no_wait add_uuid_via formatters -preload
    ipc_drivers ipc_polling ipc_timeout -ipc_disabled
    exit_callbacks post_load_callbacks pre_subtest_callbacks
    context_acquire_callbacks context_init_callbacks context_release_callbacks
);

our $VERSION = '1.302190';

our @CARP_NOT = qw(Test2::API Test2::Formatter Test2::IPC::Driver);

my @CALLBACK_KINDS = qw(exit post_load pre_subtest context_acquire context_init context_release);

sub init { $_[0]->reset }

sub reset {
    my ($self) = @_;
    %$self = (
        (map { $_ => [] } qw(formatters ipc_drivers), map { "${_}_callbacks" } @CALLBACK_KINDS),
        (map { $_ => 0 } qw(loaded no_wait)),
        stack        => Test2::API::Stack->new,
        contexts     => {},
        ipc_timeout  => 30,
        ipc_disabled => $ENV{T2_NO_IPC} ? 1 : 0,
    );
}

sub pid { $_[0]{preload} ? undef : ($_[0]{pid} //= $$) }
sub tid { $_[0]{preload} ? undef : 0 }

sub load {
    my ($self) = @_;
    return 1 if $self->{loaded};
    $self->pid;
    $self->{loaded} = 1;
    $_->() for @{ [@{ $self->{post_load_callbacks} }] };
    return 1;
}

# A harness loads modules once, and then forks for each test file.
sub start_preload {
    my ($self) = @_;
    Carp::confess('preload cannot be started, Test2::API has already been initialized')
        if $self->{finalized} || $self->{loaded};
    $self->{preload} = 1;
}

sub stop_preload {
    my ($self) = @_;
    return 0 unless delete $self->{preload};
    $self->post_preload_reset;
    return 1;
}

sub post_preload_reset {
    my ($self) = @_;
    delete @$self{qw(pid finalized ipc formatter add_uuid_via)};
    %{ $self->{contexts} } = ();
    $self->{stack}->clear;
    $self->{loaded} = 0;
}

for my $kind (@CALLBACK_KINDS) {
    my $label = $kind eq 'exit' ? 'End' : ucfirst $kind =~ tr/_/-/r;
    no strict 'refs';
    *{"add_${kind}_callback"} = sub {
        my ($self, $code) = @_;
        Carp::confess("$label callbacks must be coderefs") unless UNIVERSAL::isa($code, 'CODE');
        push @{ $self->{"${kind}_callbacks"} }, $code;
        $code->() if $kind eq 'post_load' && $self->{loaded};
    };
}

sub formatter     { $_[0]->_finalize->{formatter} }
sub ipc           { $_[0]->_finalize->{ipc} }
sub formatter_set { $_[0]{formatter} ? 1 : 0 }
sub set_formatter { $_[0]{formatter} = $_[1] }
sub set_ipc       { $_[0]{ipc}       = $_[1] }
sub has_ipc       { !!$_[0]{ipc} }

# Settles the formatter and the IPC driver, as late as can be.
sub _finalize {
    my ($self) = @_;
    return $self if $self->{finalized};
    Carp::confess('Attempt to initialize Test2::API during preload') if $self->{preload};
    $self->{finalized} = [caller 1];
    $self->pid;
    $self->{formatter} ||= $self->_choose_formatter;
    $self->start_ipc if @{ $self->{ipc_drivers} } && !$self->{ipc_disabled};
    return $self;
}

sub _choose_formatter {
    my ($self) = @_;
    my $named = $ENV{T2_FORMATTER};
    my $formatter =
        $named ? $named =~ /\A\+(.*)/s ? $1 : "Test2::Formatter::$named" : $self->{formatters}[0]
        // 'Test2::Formatter::TAP';
    return $formatter if ref $formatter || $formatter->can('write');
    my ($ok, $error) = Test2::Util::try { require(Test2::Util::pkg_to_file($formatter)) };
    return $formatter if $ok;
    my $source = $named ? "set by the 'T2_FORMATTER' environment variable" : 'Most recently added';
    die "COULD NOT LOAD FORMATTER '$formatter' ($source)\n$error";
}

sub add_formatter {
    my ($self, $formatter) = @_;
    unshift @{ $self->{formatters} }, $formatter;
    Carp::carp("Formatter $formatter loaded too late to be used as the global formatter")
        if $self->{finalized};
}

sub add_ipc_driver {
    my ($self, $driver) = @_;
    unshift @{ $self->{ipc_drivers} }, $driver;
    Carp::carp("IPC driver $driver loaded too late to be used as the global ipc driver")
        if $self->{finalized};
}

sub start_ipc {
    my ($self) = @_;
    for my $driver (@{ $self->{ipc_drivers} }) {
        Test2::Util::try { require(Test2::Util::pkg_to_file($driver)) }
        unless $driver->can('is_viable');
        next unless $driver->can('is_viable') && $driver->is_viable;
        $self->enable_ipc_polling;
        return $self->{ipc} = $driver->new;
    }
    die "IPC has been requested, but no viable drivers were found. Aborting...\n";
}

sub ipc_disable {
    my ($self) = @_;
    Carp::confess('Attempt to disable IPC after it has been initialized') if $self->{ipc};
    $self->{ipc_disabled} = 1;
}

sub enable_ipc_polling {
    my ($self) = @_;
    $self->add_context_init_callback(sub { $_[0]{hub}->cull if $self->{ipc_polling} })
        unless defined $self->{ipc_polling};
    $self->{ipc_polling} = 1;
}

sub disable_ipc_polling { $_[0]{ipc_polling} &&= 0 }
sub get_ipc_pending     { $_[0]{ipc} ? $_[0]{ipc}->pending : -1 }

sub set_ipc_pending {
    my ($self, $value) = @_;
    return unless $self->{ipc};
    Carp::confess('value is required for set_ipc_pending') unless $value;
    $self->{ipc}->set_pending($value);
}

# Gives 255 if a child failed or took too long.
sub _ipc_wait {
    my ($timeout) = @_;
    my $status = 0;
    my ($ok, $error) = Test2::Util::try {
        local $SIG{ALRM} = sub { die 'Timeout waiting on child processes' };
        alarm($timeout // 30);
        while ((my $pid = wait) != -1) {
            next unless $?;
            warn sprintf "Process %d did not exit cleanly (wstat: %d, exit: %d, sig: %d)\n", $pid,
                $?, $? >> 8, $? & 127;
            $status = 255;
        }
    };
    alarm 0;
    warn $error unless $ok;
    return $ok ? $status : 255;
}

# Runs in an END block, where `$?` is the status that the program is about to exit with.
sub set_exit {
    my ($self) = @_;
    my $original = my $status = $?;
    return if $self->{preload} || ($self->{pid} // $$) != $$;
    my ($root, @unfinished) = $self->{stack}->all or return;

    if ($self->{ipc} && !$self->{no_wait}) {
        $self->{ipc}->waiting;
        my $children = _ipc_wait($self->{ipc_timeout});
        $status ||= $children;
    }
    my $trace = Test2::EventFacet::Trace->new(
        frame   => [__PACKAGE__, __FILE__, 0, __PACKAGE__ . '::END'],
        details => __PACKAGE__ . ' END Block finalization',
    );
    my $context = Test2::API::Context->new(trace => $trace, hub => $root);
    if (@unfinished) {
        $context->diag('Test ended with extra hubs on the stack!');
        $status = 255;
    }
    unless ($root->no_ending) {
        local $?;
        $root->finalize($trace) unless $root->ended;
        $_->($context, $original, \$status) for @{ $self->{exit_callbacks} };
        $status ||= $root->failed || ($root->is_passing ? 0 : 255);
    }
    $? = $status > 255 ? 255 : $status;
}

1;
