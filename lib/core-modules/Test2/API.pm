# The functions with which test tools are written and tested.
package Test2::API;
use strict;
use warnings;
use Carp ();
use Exporter 'import';
use Scalar::Util ();
use Test2::API::Instance;
use Test2::Hub::Interceptor;
use Test2::Hub::Subtest;
use Test2::Util ();
use Test2::Util::Trace;

our $VERSION = '1.302190';

$ENV{TEST2_ACTIVE} = 1;
$ENV{TEST_ACTIVE} ||= 1;

my $instance = Test2::API::Instance->new;
my $contexts = $instance->contexts;

# Each test2_* function that is a method of the instance under another name.
my %METHOD_FOR = (
    (map { $_ => $_ } qw(load pid tid stack ipc has_ipc formatter start_preload stop_preload)),
    (map { $_ => $_ } qw(post_preload_reset ipc_disable ipc_disabled ipc_polling)),
    load_done                   => 'loaded',
    in_preload                  => 'preload',
    formatter_add               => 'add_formatter',
    ipc_add_driver              => 'add_ipc_driver',
    ipc_enable_polling          => 'enable_ipc_polling',
    ipc_disable_polling         => 'disable_ipc_polling',
    ipc_get_pending             => 'get_ipc_pending',
    ipc_set_pending             => 'set_ipc_pending',
    ipc_get_timeout             => 'ipc_timeout',
    ipc_set_timeout             => 'set_ipc_timeout',
    add_callback_context_aquire => 'add_context_acquire_callback',
);
my %LIST_FOR = (
    formatters                    => 'formatters',
    ipc_drivers                   => 'ipc_drivers',
    list_context_aquire_callbacks => 'context_acquire_callbacks',
);
for (qw(exit post_load pre_subtest context_acquire context_init context_release)) {
    $METHOD_FOR{"add_callback_$_"}   = "add_${_}_callback";
    $LIST_FOR{"list_${_}_callbacks"} = "${_}_callbacks";
}
{
    no strict 'refs';
    while (my ($name, $method) = each %METHOD_FOR) {
        *{"test2_$name"} = sub { $instance->$method(@_) }
    }
    while (my ($name, $list) = each %LIST_FOR) {
        *{"test2_$name"} = sub { @{ $instance->$list } }
    }
}

our @EXPORT_OK = (
    qw(context release context_do no_context intercept intercept_deep run_subtest),
    sort grep { /\Atest2_/ } keys %Test2::API::,
);

sub test2_init_done        { $instance->finalized ? 1 : 0 }
sub test2_ipc_wait_enable  { $instance->set_no_wait(0) }
sub test2_ipc_wait_disable { $instance->set_no_wait(1) }
sub test2_ipc_wait_enabled { !$instance->no_wait }
sub test2_ipc_enable_shm   { 0 }
sub test2_no_wait          { $instance->set_no_wait(@_)      if @_; $instance->no_wait }
sub test2_add_uuid_via     { $instance->set_add_uuid_via(@_) if @_; $instance->{add_uuid_via} }

sub test2_formatter_set {
    my ($formatter) = @_;
    Carp::croak('No formatter specified') unless $formatter;
    Carp::croak('Global Formatter already set') if $instance->formatter_set;
    $instance->set_formatter($formatter);
}

my $is_end;
sub test2_set_is_end   { $is_end = @_ ? $_[0] : 1 }
sub test2_unset_is_end { $is_end = 0 }
sub test2_get_is_end   { $is_end }

sub test2_is_testing_done {
    return 1 if ${^GLOBAL_PHASE} eq 'END' || $is_end;
    my $root = $instance->stack->root;
    return $root && $root->ended ? 1 : 0;
}

sub test2_add_callback_testing_done {
    my ($code) = @_;
    $instance->add_post_load_callback(
        sub {
            $instance->stack->top;
            $instance->stack->root->set_active(1);
            $instance->stack->root->follow_up($code);
        }
    );
    return;
}

# Tests often redirect or close the standard handles, so results go to copies of them.
my ($stdout, $stderr);
sub test2_stdout { $stdout }
sub test2_stderr { $stderr }
sub test2_reset_io {
    ($stdout, $stderr) = map { Test2::Util::clone_io($_) } \*STDOUT, \*STDERR
}
test2_reset_io();

sub _instance                      { $instance }
sub _contexts_ref                  { $contexts }
sub _add_uuid_via_ref              { \$instance->{add_uuid_via} }
sub _context_acquire_callbacks_ref { $instance->{context_acquire_callbacks} }
sub _context_init_callbacks_ref    { $instance->{context_init_callbacks} }
sub _context_release_callbacks_ref { $instance->{context_release_callbacks} }

# Testing is being cut short, so the tools that are running cannot release their contexts.
sub _excuse_contexts {
    ${ $_->{_aborted} }++ for grep { $_ && $_->{_aborted} } values %$contexts
}

sub context {
    my %errors = (errno => 0 + $!, eval_error => $@, child_error => $?);
    my %params = (level => 0, wrapped => 0, @_);
    Carp::croak('context() called, but return value is ignored') unless defined wantarray;
    $instance->load unless $instance->{loaded};

    my $stack = $params{stack} || $instance->{stack};
    my $hub   = $params{hub}   || $stack->top;
    $_->(\%params)
        for @{ $instance->{context_acquire_callbacks} }, @{ $hub->{_context_acquire} // [] };

    my $level = 1 + $params{level};
    my @frame = caller $level;
    until (@frame) {
        Carp::confess("Could not find context at depth $level") unless $params{fudge} && $level > 0;
        @frame = caller --$level;
    }
    my $depth = $level;
    $depth++ while defined caller $depth + 1;
    $depth -= $params{wrapped};

    my $held = $contexts->{ $hub->{hid} };
    my $context;
    if ($held && $held->{_is_canon} && ($held->{_depth} < $depth || $is_end)) {
        push @{ $held->{_on_release} }, $params{on_release} if $params{on_release};
        $context = bless { %$held, %errors, _is_canon => undef, _is_spawn => 1 }, ref $held;
    }
    else {
        _discard_stale($held, \@frame) if $held;
        $context = bless {
            %errors,
            stack     => $stack,
            hub       => $hub,
            trace     => _new_trace($hub, \@frame),
            _depth    => $depth,
            _is_canon => 1,
            _aborted  => \my $aborted,
            $params{on_release} ? (_on_release => [$params{on_release}]) : (),
        }, 'Test2::API::Context';
        Scalar::Util::weaken($contexts->{ $hub->{hid} } = $context);
        $_->($context)
            for @{ $instance->{context_init_callbacks} }, @{ $hub->{_context_init} // [] },
            $params{on_init} // ();
    }
    $context->restore_error_vars;
    return $context;
}

sub _new_trace {
    my ($hub, $frame) = @_;
    my $uuids = $instance->{add_uuid_via};
    return bless {
        frame       => [@$frame[0 .. 3]],
        full_caller => $frame,
        pid         => $$,
        tid         => 0,
        cid         => Test2::Util::gen_uid,
        hid         => $hub->{hid},
        nested      => $hub->{nested},
        buffered    => $hub->{buffered},
        $uuids ? (huuid => $hub->{uuid}, uuid => $uuids->('context')) : (),
    }, 'Test2::EventFacet::Trace';
}

# A context that no running tool can be holding: it was stored, or never released.
sub _discard_stale {
    my ($stale, $frame) = @_;
    my $is_excused = $stale->{_aborted} && ${ $stale->{_aborted} };
    my $problem =
        $stale->{_is_canon}
        ? 'was created in a stack frame at the same, or deeper level'
        : 'has an invalid internal state (!_canon_count)';
    warn "context() was called to retrieve an existing context, however the existing\n"
        . "context $problem.\n"
        . "It was taken here, and is being dropped:\n"
        . $stale->_origin
        . "The new one is for $frame->[3] at $frame->[1] line $frame->[2].\n"
        unless $is_excused;
    $stale->_retire;
}

sub release ($;$) { $_[0]->release; $_[1] }

sub context_do (&;@) {
    my ($code, @arguments) = @_;
    my ($context, $wants_list, @results) = (context(level => 1), wantarray);
    my $ok = eval {
        if    ($wants_list)         { @results = $code->($context, @arguments) }
        elsif (defined $wants_list) { $results[0] = $code->($context, @arguments) }
        else                        { $code->($context, @arguments) }
        1;
    };
    my $error = $@;
    $context->release;
    die $error unless $ok;
    return $wants_list ? @results : $results[0];
}

sub no_context (&;$) {
    my ($code, $hid) = @_;
    $hid ||= $instance->stack->top->hid;
    my $hidden = delete $contexts->{$hid};
    my $ok     = eval { $code->(); 1 };
    my $error  = $@;
    Scalar::Util::weaken($contexts->{$hid} = $hidden) if $hidden;
    die $error unless $ok;
    return;
}

# Runs code that a hub may leave early. Gives (1), or (0, ERROR) if it died.
sub _run_leavable {
    my ($code, @arguments) = @_;
    T2_SUBTEST_WRAPPER: {
        return 1 if eval { $code->(@arguments); 1 };
        return 1 if Scalar::Util::blessed($@) && $@->isa('Test2::Hub::Interceptor::Terminator');

        # From a BEGIN block the label cannot be reached.
        return 0, $@ if ref $@ || $@ !~ /Label not found for "last T2_SUBTEST_WRAPPER"/;
    }
    return 1;
}

sub intercept (&)      { _intercept(context(), $_[0], 0) }
sub intercept_deep (&) { _intercept(context(), $_[0], 1) }

sub _intercept {
    my ($context, $code, $is_deep) = @_;
    my $ipc = $instance->ipc;
    my $hub = Test2::Hub::Interceptor->new(ipc => $ipc && ref($ipc)->new, no_ending => 1);
    my @events;
    $hub->listen(sub { push @events, $_[1] }, inherit => $is_deep);

    my $stack = $context->stack;
    my %state = (trace => $context->trace, state => {});
    $stack->top;
    $stack->push($hub);
    $hub->clean_inherited(%state);
    my ($ok, $error) = _run_leavable($code, hub => $hub, context => $context->snapshot);
    $hub->cull;
    $stack->pop($stack->peek) while $stack->peek != $hub;
    $stack->pop($hub);
    $hub->restore_inherited(%state);

    require Test2::API::InterceptResult;
    $context->release;
    die $error unless $ok;
    $hub->finalize($state{trace}, 1) unless $hub->no_ending || $hub->ended;
    return bless \@events, 'Test2::API::InterceptResult';
}

sub run_subtest {
    my ($name, $code, $options, @arguments) = @_;
    $_->($name, $code, @arguments) for @{ $instance->{pre_subtest_callbacks} };
    my $context = context();
    require Test2::API::Subtest;
    my $subtest = Test2::API::Subtest->start($context, $name,
        ref $options ? %$options : (buffered => $options));
    return release $context, $subtest->run($code, @arguments);
}

# Test::Builder calls this when it is loaded second. It leaves any other Test::Builder alone.
sub _adopt_builder { require Test::Builder::OnTest2 if defined &Test::Builder::_hand_over }

# The END block that was compiled first runs last, after any that add results, and it ends the test.
my $builder_came_first = defined &Test::Builder::_hand_over;

sub _end_testing { test2_set_is_end(); $instance->set_exit }
sub _builder_end { _end_testing() if $builder_came_first }
END { _end_testing() unless $builder_came_first }

require Test2::API::Context;
_adopt_builder();

1;
