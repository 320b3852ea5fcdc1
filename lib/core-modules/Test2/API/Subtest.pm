# One subtest, from the pushing of its hub to the event that reports it. Not public.
package Test2::API::Subtest;
use strict;
use warnings;
use Test2::API  ();
use Time::HiRes ();

our $VERSION = '1.302190';

sub start {
    my ($class, $context, $name, %params) = @_;
    my %options = map { $_ => delete $params{$_} } qw(buffered inherit_trace no_fork);
    my $self    = bless { %options, context => $context, name => $name, events => \my @events },
        $class;
    $context->note($name) unless $options{buffered};

    my $parent = $context->hub;
    $self->{stack} = $context->stack || Test2::API::test2_stack();
    my $hub = $self->{hub} = $self->{stack}->new_hub(
        class    => 'Test2::Hub::Subtest',
        buffered => $options{buffered} || $parent->buffered,
        %params,
    );
    $hub->listen(sub { push @events, $_[1] });

    my $formatter = $hub->format;
    $hub->format(undef)
        if $options{buffered}
        && $formatter
        && (!$formatter->can('hide_buffered') || $formatter->hide_buffered);
    return $self;
}

# The context of the tool that runs the subtest, moved inside it.
sub _inner_context {
    my ($self) = @_;
    my ($outer, $hub) = @$self{qw(context hub)};
    my $trace = $outer->trace->snapshot(
        huuid => $hub->uuid,
        map { $_ => $hub->$_ } qw(hid nested buffered)
    );
    return Test2::API::Context->new(trace => $trace, hub => $hub, stack => $self->{stack});
}

sub run {
    my ($self, $code, @arguments) = @_;
    my ($context, $hub, $name)    = @$self{qw(context hub name)};
    my $inner   = $self->_inner_context;
    my $started = Time::HiRes::time();
    my ($ok, $error);
    my $body = sub { ($ok, $error) = Test2::API::_run_leavable($code, @arguments) };
    $self->{inherit_trace} ? $inner->do_in_context($body) : $body->();

    if ($self->{no_fork} && !$hub->is_local) {
        warn $ok ? "Forked inside subtest, but subtest never finished!\n" : $error;
        exit 255;
    }
    $self->{stack}->pop($hub);

    # With no formatter around it, even a streamed subtest is only seen through its event.
    my $is_buffered = $self->{buffered} || !$context->hub->format ? 1 : 0;
    my $bail        = $hub->bailed_out;
    $context->bail($bail->facet_data->{control}{details}) if $bail && !$is_buffered;

    $hub->finalize($inner->trace, 1) if $ok && !$hub->no_ending && !$hub->ended;
    my $pass  = $ok && $hub->is_passing;
    my $event = $context->build_event(
        Subtest      => pass => $pass,
        name         => $name,
        buffered     => $is_buffered,
        subevents    => $self->{events},
        subtest_id   => $hub->id,
        subtest_uuid => $hub->uuid,
        start_stamp  => $started,
        stop_stamp   => Time::HiRes::time(),
    );
    $context->hub->send($event);
    $context->failure_diag($event) unless $pass;
    $context->diag("Caught exception in subtest: $error") unless $ok;
    $context->diag('Bad subtest plan, expected ' . $hub->plan . ' but ran ' . $hub->count)
        unless $hub->check_plan // 1;
    $context->bail($bail->facet_data->{control}{details}) if $bail;
    return $pass;
}

1;
