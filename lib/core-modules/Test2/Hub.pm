# Takes events through filters to the formatter and the listeners, and keeps the score.
package Test2::Hub;
use strict;
use warnings;
use Carp ();
use Test2::Event::Plan;
use Test2::Util ();
use Test2::Util::ExternalMeta;
use Test2::Util::HashBase qw(
    pid tid hid ipc uuid nested buffered no_ending active count failed ended bailed_out skip_reason
    _passing _plan _formatter _filters _pre_filters _listeners _follow_ups
    _context_acquire _context_init _context_release
);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    @$self{qw(pid tid hid)} = ($$, 0, Test2::Util::gen_uid);
    $self->{$_} ||= 0 for qw(nested buffered);
    @$self{qw(count failed _passing)} = (0, 0, 1);
    if (my $uuid      = _new_uuid('hub'))          { $self->{uuid} = $uuid }
    if (my $formatter = delete $self->{formatter}) { $self->format($formatter) }
    $self->{ipc}->add_hub($self->{hid}) if $self->{ipc};
}

sub DESTROY {
    my ($self) = @_;
    $self->{ipc}->drop_hub($self->{hid})
        if $self->{ipc} && $self->is_local && ${^GLOBAL_PHASE} ne 'DESTRUCT';
}

sub _new_uuid {
    my $generator = defined &Test2::API::test2_add_uuid_via && Test2::API::test2_add_uuid_via();
    return $generator && $generator->($_[0]);
}

sub is_subtest { 0 }
sub is_local   { $_[0]{pid} == $$ }

sub reset_state {
    my ($self) = @_;
    @$self{qw(count failed _passing)} = (0, 0, 1);
    delete @$self{qw(_plan ended bailed_out skip_reason)};
}

sub inherit {
    my ($self, $from, %params) = @_;
    $self->{nested}     ||= 0;
    $self->{_formatter} ||= $from->{_formatter} unless exists $params{formatter};
    $self->_inherit_ipc($from, %params);
    $self->_inherit_hooks($from, 'inherit');
}

sub _inherit_ipc {
    my ($self, $from, %params) = @_;
    return if !$from->{ipc} || $self->{ipc} || exists $params{ipc};
    ($self->{ipc} = $from->{ipc})->add_hub($self->{hid});
}

sub _hook_lists { qw(_listeners _filters _pre_filters) }

sub _inherit_hooks {
    my ($self, $from, $flag) = @_;
    for my $list (grep { $from->{$_} } _hook_lists) {
        push @{ $self->{$list} }, grep { $_->{$flag} } @{ $from->{$list} };
    }
}

sub format {
    my ($self, @new) = @_;
    my $old = $self->{_formatter};
    $self->{_formatter} = $new[0] if @new;
    return $old;
}

sub _code {
    my ($code, $method) = @_;
    return $code if ref $code eq 'CODE';
    Carp::croak("$method only takes coderefs for arguments, got '" . ($code // '') . "'");
}

sub _add_hook {
    my ($self, $list, $method, $code, %params) = @_;
    push @{ $self->{$list} }, { %params, code => _code($code, $method) };
    return $code;
}

sub _remove_hooks {
    my ($self, $list, @codes) = @_;
    my %removed = map { $_ => 1 } @codes;
    $self->{$list} =
        [grep { !$removed{ ref eq 'HASH' ? $_->{code} : $_ } } @{ $self->{$list} // [] }];
}

sub _if_local {
    my ($self, $what) = @_;
    Carp::carp("Useless $what in a child process or thread!") unless $self->is_local;
    return $self;
}

sub listen     { shift->_if_local('addition of a listener')->_add_hook(_listeners => listen => @_) }
sub unlisten   { shift->_if_local('removal of a listener')->_remove_hooks(_listeners => @_) }
sub filter     { shift->_if_local('addition of a filter')->_add_hook(_filters => filter => @_) }
sub unfilter   { shift->_if_local('removal of a filter')->_remove_hooks(_filters => @_) }
sub pre_filter { shift->_add_hook(_pre_filters => pre_filter => @_) }
sub pre_unfilter { shift->_remove_hooks(_pre_filters => @_) }

sub follow_up {
    my ($self, $code) = @_;
    push @{ $self->_if_local('addition of a follow-up')->{_follow_ups} }, _code($code, 'follow_up');
}

# "aquire" is a misspelling that tools still use.
for my $moment (qw(acquire aquire init release)) {
    my $list = "_context_$moment" =~ s/aquire/acquire/r;
    no strict 'refs';
    *{"add_context_$moment"}    = sub { push @{ $_[0]{$list} }, _code($_[1], "add$list"); $_[1] };
    *{"remove_context_$moment"} = sub { shift->_remove_hooks($list, @_) };
}

sub _filtered {
    my ($self, $list, $event) = @_;
    for my $filter (@{ $self->{$list} }) {
        $event = $filter->{code}->($self, $event) or return undef;
    }
    return $event;
}

sub send {
    my ($self, $event) = @_;
    $event->eid;
    $event->add_hub(
        {
            (map { $_ => $self->{$_} } qw(pid tid hid uuid nested buffered)),
            details => ref $self,
            ipc     => $self->{ipc} ? 1 : 0,
        }
    );
    if (my $uuid = _new_uuid('event')) { $event->set_uuid($uuid) }
    if ($self->{_pre_filters}) { $event = $self->_filtered(_pre_filters => $event) or return }

    if (my $ipc = $self->{ipc}) {
        if    ($event->global)   { $ipc->send($self->{hid}, $event, 'GLOBAL') }
        elsif (!$self->is_local) { return $ipc->send($self->{hid}, $event) }
    }
    return $self->process($event);
}

sub cull {
    my ($self) = @_;
    return unless $self->{ipc};
    $self->process($_) for $self->{ipc}->cull($self->{hid});
}

sub _is_plain_pass {
    my ($event) = @_;
    return ref $event eq 'Test2::Event::Pass' || ref $event eq 'Test2::Event::Ok' && $event->{pass};
}

sub process {
    my ($self, $event) = @_;
    if ($self->{_filters}) { $event = $self->_filtered(_filters => $event) or return }

    my $facets = _is_plain_pass($event) ? undef : $event->facet_data;
    $self->{count}++ if !$facets || $facets->{assert};
    $self->_score($event, $facets) if $facets;

    my @arguments = ($event, $self->{count}, $facets // ());
    $self->{_formatter}->write(@arguments) if $self->{_formatter};
    $_->{code}->($self, @arguments) for @{ $self->{_listeners} // [] };

    my $control   = $facets && $facets->{control} or return $event;
    my $status    = $control->{terminate} // ($control->{halt} ? 255 : return $event);
    my $formatter = $self->{_formatter};
    $formatter->terminate($event, $facets) if $formatter && $formatter->can('terminate');
    Test2::API::_excuse_contexts() if defined &Test2::API::_excuse_contexts;
    $self->terminate($status, $event, $facets);
    return $event;
}

sub _score {
    my ($self, $event, $facets) = @_;
    my ($plan, $control) = ($facets->{plan}, $facets->{control} // {});
    my $is_bad = $facets->{assert} && !$facets->{assert}{pass}
        || grep { $_->{fail} } @{ $facets->{errors} // [] };
    if ($is_bad && !@{ $facets->{amnesty} // [] }) {
        $self->{failed}++ if $facets->{assert};
        $self->{_passing} = 0;
    }
    $self->{bailed_out} = $event if $control->{halt};
    if ($plan) {
        $self->plan($plan->{skip} ? 'SKIP' : $plan->{none} ? 'NO PLAN' : $plan->{count});
        $self->{skip_reason} = $plan->{details} || 1 if $plan->{skip};
    }
    $event->callback($self) if $control->{has_callback};
}

sub terminate { exit $_[1] }

sub plan {
    my ($self, @new) = @_;
    return $self->{_plan} unless @new;
    my ($plan) = @new;
    Carp::confess('You cannot unset the plan') unless defined $plan;
    Carp::confess('You cannot change the plan') if $self->{_plan} && $self->{_plan} ne 'NO PLAN';
    Carp::confess(
        "'$plan' is not a valid plan! Plan must be an integer greater than 0, 'NO PLAN', or 'SKIP'")
        unless $plan =~ /\A(?:\d+|NO PLAN|SKIP)\z/;
    return $self->{_plan} = $plan;
}

sub check_plan {
    my ($self) = @_;
    return undef unless $self->{ended};
    my $plan = $self->{_plan} or return undef;
    return $plan =~ /\D/ || $plan == $self->{count} ? 1 : 0;
}

sub is_passing {
    my ($self, @new) = @_;
    $self->{_passing} = $new[0] if @new;
    my ($count, $plan) = @$self{qw(count _plan)};
    return 0 if !$self->{_passing} || $self->{failed};
    return 1 if $plan && $plan eq 'SKIP';
    my $expected = $plan && $plan ne 'NO PLAN' ? $plan : undef;
    return $expected && $count > $expected ? 0 : 1 unless $self->{ended};
    return $count && $plan && $count == ($expected // $count) ? 1 : 0;
}

sub finalize {
    my ($self, $trace, $wants_plan) = @_;
    $self->cull;
    my $was_used =
           $self->{active}
        || $wants_plan
        || defined $self->{_plan}
        || $self->{count}
        || $self->{failed};
    return $self->_tell_formatter(0) unless $was_used;

    if (my $first = $self->{ended}) {
        my ($was, $is) = map { ref ? "$_->[1] line $_->[2]" : 'unknown' } $first, $trace->frame;
        die "Test already ended!\nFirst End:  $was\nSecond End: $is\n";
    }
    $_->($trace, $self) for reverse @{ $self->{_follow_ups} // [] };
    my $plan = $self->{_plan};
    if ($plan ? $plan eq 'NO PLAN' : $wants_plan) {
        $self->send(Test2::Event::Plan->new(trace => $trace, max => $self->{count}));
    }
    $self->{ended} = $trace->frame;
    $self->_tell_formatter($self->is_passing);
    return $self->is_passing;
}

sub _tell_formatter {
    my ($self, $passed) = @_;
    my $formatter = $self->{_formatter};
    $formatter->finalize(@$self{qw(_plan count failed)}, $passed, $self->is_subtest)
        if $formatter && $formatter->can('finalize');
    return;
}

1;
