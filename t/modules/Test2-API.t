# Contexts, hubs and events, as the author of a test tool meets them.
use strict;
use warnings;
use Test::More;
use Test2::API qw(context context_do intercept no_context release run_subtest test2_stack);

sub tool {
    my ($method, @arguments) = @_;
    my $context = context();
    return release $context, $context->$method(@arguments);
}

sub classes { [map { ref($_) =~ s/\ATest2::Event:://r } @{ $_[0] }] }

subtest 'a context names the caller of the outermost tool' => sub {
    my $outer = sub { my $context = context(); tool(pass => 'inner'); $context->release };
    my $line  = __LINE__ + 1;
    my $events = intercept { $outer->() };
    is $events->[0]->trace->line, $line;

    my $apart = sub { my $context = context(); no_context { tool('pass') }; $context->release };
    is((intercept { $apart->() })->[0]->trace->line, __LINE__ - 1, 'unless it is hidden');
};

subtest 'releasing' => sub {
    my @calls;
    my $inner = sub { context(on_init => sub { push @calls, 'never' }, on_release => sub { push @calls, 'inner' })->release };
    my $outer = sub {
        my $context = context(on_release => sub { push @calls, 'outer' });
        $inner->();
        ($!, $@, $?) = (9, 'changed', 9);
        $context->release;
    };
    local ($!, $@, $?) = (2, 'kept', 3);
    $outer->();
    is_deeply [0 + $!, $@, $?], [2, 'kept', 3], 'restores the error variables';
    is "@calls", 'inner outer', 'runs the callbacks, latest first';

    my $doubled = sub { context_do { map { $_ * 2 } @_[1, 2] } @_ };
    is_deeply [$doubled->(1, 2)], [2, 4], 'context_do keeps the list';

    my $warning;
    local $SIG{__WARN__} = sub { $warning = shift };
    sub { my $context = context(); 1 }->();
    like $warning, qr/destroyed without first calling release/, 'forgetting to is noticed';
};

subtest 'intercept' => sub {
    my $events = intercept {
        tool(ok   => 0, 'first', ['why']);
        tool(fail => 'second', 'because');
        tool(skip => 'third',  'not now');
        tool(send_ev2 => info => [{ tag => 'NOTE', details => 'aside' }]);
        tool(bail => 'enough');
        tool('pass');
    };
    is_deeply classes($events), [qw(Ok Diag Diag Fail Skip V2 Bail)], 'stops at a bail-out';
    is_deeply $events->briefs, ['FAIL', 'FAIL', 'PASS with amnesty', 'BAILED OUT: enough'];
    is_deeply $events->note_messages, ['aside'];
    is $events->squash_info->flatten->[0]{diag}[1], 'why', 'diagnostics join their assertion';
    is_deeply [@{ $events->state }{qw(count failed bailed_out)}], [3, 2, 'enough'];
    ok $events->[0]->related($events->[1]) && !$events->[0]->related($events->[3]);
    ok !eval { intercept { die "oops\n" } };
    is $@, "oops\n", 'an error comes through';
};

subtest 'run_subtest' => sub {
    my $events = intercept {
        run_subtest(good    => sub { tool(pass => $_) for @_ }, 1, qw(a b));
        run_subtest(skipped => sub { tool(plan => 0, SKIP => 'no'); tool('fail') }, 1);
        run_subtest(short   => sub { tool(plan => 2); tool('pass') }, 1);
        run_subtest(dying   => sub { die "oops\n" }, 1);
    };
    is_deeply [map { $_->pass } @{ $events->subtests }], [1, 1, 0, 0];
    is_deeply classes($events->[0]->subevents), [qw(Pass Pass Plan)];
    is_deeply [grep { !/^Failed/ } @{ $events->diag_messages }],
        ['Bad subtest plan, expected 2 but ran 1', "Caught exception in subtest: oops\n"];
};

subtest 'hooks of a hub' => sub {
    my @numbers;
    my $events = intercept {
        my $hub = test2_stack->top;
        $hub->listen(sub { push @numbers, $_[2] });
        my $filter = $hub->filter(sub { $_[1]->causes_fail ? undef : $_[1] });
        tool($_) for qw(pass fail);
        $hub->unfilter($filter);
        $hub->follow_up(sub { tool(note => 'last words') });
        tool($_) for qw(fail done_testing);
    };
    is_deeply classes($events), [qw(Pass Fail Note Plan)];
    is "@numbers", '1 2 2 2';
};

subtest 'an event class of the older kind gets facets' => sub {
    @Local::Event::ISA = 'Test2::Event';
    no warnings 'once';
    *Local::Event::increments_count = *Local::Event::causes_fail = sub { 1 };
    my $event = Local::Event->new;
    $event->set_meta(colour => 'red');
    my $facets = $event->facets;
    isa_ok $facets->{assert}, 'Test2::EventFacet::Assert';
    is $facets->{assert}->pass, 0;
    is $facets->{meta}->colour, 'red';
};

package Local::Point {
    use Test2::Util::HashBase qw(x -y);
    sub init { $_[0]{ +Y } //= 5 }
}

subtest 'HashBase' => sub {
    my $point = Local::Point->new([1]);
    $point->set_x(2);
    is_deeply {%$point}, { x => 2, y => 5 };
    like eval { $point->set_y(1) } // $@, qr/^'y' is read-only/;
};

done_testing;
