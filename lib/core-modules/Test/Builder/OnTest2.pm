# Test::Builder's methods that keep state, for a program that has loaded Test2::API.
#
# Test::Builder keeps its own score until then, so that most tests need not load Test2. Loading this
# module moves that score to Test2's hubs. From then on each method of Test::Builder that has a
# namesake here calls it (see _builder/test2.ts), which puts one more frame on the stack.
package Test::Builder::OnTest2;
use strict;
use warnings;
use Test2::API               ();
use Test::Builder::Formatter ();
use Test::Builder::OnTest2::Hub;
use Test::Builder::TodoDiag;

our $VERSION = '1.302190';

my $stack = Test2::API::test2_stack();

# What Test::Builder knew when it was handed over.
my $before = Test::Builder::_hand_over();

# The scores that Test::Builder::Tester has put aside while it captures others.
my @scores_aside;

sub _meta { $_[0]->meta('Test::Builder', { Test_Results => [] }) }

# Test::Builder's methods may die at any point, so no one is warned about their contexts.
sub _context {
    my $context = Test2::API::context(level => 3, wrapped => 2, fudge => 1, @_);
    $context->{_aborted} = \(my $is_excused = 1);
    return $context;
}

sub _hold { _context() }

sub ctx { Test2::API::context(level => 3 + ($_[1] // 0), wrapped => 2, fudge => 1) }

sub _hub {
    Test2::API::test2_load();
    return $stack->top;
}

sub _root { _hub(); $stack->root }

# Results

sub _log_result {
    my ($hub, $event, $count, $facets) = @_;
    return if $facets && !$facets->{assert} || $before->{no_log_results};
    _meta($hub)->{Test_Results}[$count - 1] = $event->get_meta('Test::Builder')
        // _details_of($event);
}

sub _details_of {
    my ($event) = @_;
    my $facets  = $event->facet_data;
    my %reason  = map { lc $_->{tag} => $_->{details} // '' } @{ $facets->{amnesty} // [] };
    my $passed  = $facets->{assert}{pass} ? 1 : 0;
    return {
        ok        => $passed || %reason ? 1 : 0,
        actual_ok => $passed,
        name      => $facets->{assert}{details} // '',
        type      => join('_', grep { exists $reason{$_} } qw(todo skip)),
        reason    => $reason{skip} // $reason{todo} // '',
    };
}

sub ok {
    my ($builder, $test, $name) = @_;
    my $context = _context();
    $test = $test ? 1 : 0;
    { no warnings 'uninitialized'; $name = "$name" if defined $name }
    $builder->diag(
        "    You named your test '$name'.  You shouldn't use numbers for your test names.\n",
        "    Very confusing.\n"
    ) if defined $name && $name =~ /\A[\d\s]+\z/;

    my $hub     = $context->hub;
    my $subtest = delete _meta($hub)->{finished_subtest};
    my $todo    = _todo_reason($hub, $context->trace->package);
    my $event   = $context->build_event(
        $subtest ? 'Subtest' : 'Ok',
        pass => $test,
        name => $name,
        %{ $subtest // {} }
    );
    $event->set_meta(
        'Test::Builder',
        {
            ok        => $test || defined $todo ? 1 : 0,
            actual_ok => $test,
            name      => $name // '',
            type      => defined $todo ? 'todo' : '',
            reason    => $todo // '',
        }
    );
    $hub->send($event);

    if (!$test) {
        my (undef, $file, $line) = $context->trace->call;
        my $subject = defined $todo ? 'Failed (TODO) test' : 'Failed test';
        $builder->diag(
            "  $subject" . (defined $name ? " '$name'\n  " : ' ') . "at $file line $line.\n");
    }
    return Test2::API::release($context, $test);
}

sub skip {
    my (undef, $why, $name) = @_;
    my $context = _context();
    $context->skip(_text($name // ''), _text($why // '') =~ s/\n/\n# /gr);
    return Test2::API::release($context, 1);
}

sub todo_skip {
    my (undef, $why) = @_;
    my $context = _context();
    $context->send_event(Skip => reason => $why // '', todo => $why // '', pass => 0);
    return Test2::API::release($context, 1);
}

sub BAIL_OUT { _context()->bail($_[1]) }
sub BAILOUT  { _context()->bail($_[1]) }

sub _text {
    join '', map { $_ // 'undef' } @_
}

# While a harness preloads modules there is no hub to send to.
sub _print_early { print { $_[0] } '# ', $_[1] =~ s/\n\z//r =~ s/\n/\n# /gr, "\n"; 0 }

sub diag {
    my (undef, @parts) = @_;
    return 0 unless @parts;
    return _print_early(\*STDERR, _text(@parts)) if Test2::API::test2_in_preload();
    _context()->send_event_and_release(Diag => message => _text(@parts));
    return 0;
}

sub note {
    my (undef, @parts) = @_;
    return 0 unless @parts;
    return _print_early(\*STDOUT, _text(@parts)) if Test2::API::test2_in_preload();
    _context()->send_event_and_release(Note => message => _text(@parts));
    return 0;
}

sub current_test {
    my (undef, $number) = @_;
    my $hub = _hub();
    return $hub->count unless defined $number;
    my $results = _meta($hub)->{Test_Results};
    $#$results = $number - 1;
    $_ //= {
        ok        => 1,
        actual_ok => undef,
        name      => undef,
        type      => 'unknown',
        reason    => 'incrementing test number'
        }
        for @$results;
    return $hub->set_count($number);
}

sub is_passing {
    my (undef, @setting) = @_;
    my $hub = _hub();
    $hub->set_failed(0) if $setting[0];
    return $hub->is_passing(@setting);
}

sub details { $before->{no_log_results} ? () : @{ _meta(_hub())->{Test_Results} } }
sub summary {
    map { $_->{ok} } details()
}
sub no_log_results { $before->{no_log_results} = 1 }

sub _swap_score {
    my ($hub, $score) = @_;
    my @fields = qw(count failed _passing ended);
    my %old    = (results => _meta($hub)->{Test_Results}, map { $_ => $hub->{$_} } @fields);
    @$hub{@fields} = @$score{@fields};
    _meta($hub)->{Test_Results} = $score->{results};
    return \%old;
}

sub _set_results_aside {
    push @scores_aside,
        _swap_score(_hub(), { count => 0, failed => 0, _passing => 1, results => [] });
}

sub _restore_results { _swap_score(_hub(), pop @scores_aside) if @scores_aside }

# TODO

sub _todo_variable { no strict 'refs'; no warnings 'once'; \${"$_[0]::TODO"} }

sub _todo_packages {
    grep { $_ } $_[0], $Test::Builder::Test && Test::Builder::exported_to('Test::Builder')
}

sub _variable_reason {
    (grep { length } map { ${ _todo_variable($_) } } _todo_packages(@_))[0]
}

sub _todo_reason {
    my ($hub, $package) = @_;
    my $block = _meta($hub)->{todo_blocks}[-1];
    return $block ? $block->{reason} : _variable_reason($package);
}

sub _as_todo {
    my ($event, $reason) = @_;
    return Test::Builder::TodoDiag->new(%$event) if ref $event eq 'Test2::Event::Diag';
    return $event unless defined $reason;
    $event->set_todo("$reason")   if $event->can('set_todo');
    $event->set_effective_pass(1) if $event->can('set_effective_pass');
    $event->add_amnesty({ tag => 'TODO', details => "$reason" });
    return $event;
}

sub _apply_todo_variable {
    my ($hub, $event) = @_;
    my $reason = _variable_reason($event->trace && $event->trace->{frame}[0]);
    return defined $reason ? _as_todo($event, $reason) : $event;
}

# A TODO block around `intercept` is about the real test, not about what is intercepted.
sub _hide_todo_variables {
    my (undef, %params) = @_;
    my @variables = map { _todo_variable($_) } _todo_packages($params{trace}->package);
    $params{state}{ +__PACKAGE__ } //= [map { [$_, $$_] } @variables];
    undef $$_ for @variables;
}

sub _restore_todo_variables {
    my (undef, %params) = @_;
    ${ $_->[0] } = $_->[1] for @{ $params{state}{ +__PACKAGE__ } };
}

sub todo {
    my (undef, $package) = @_;
    my $context = _context();
    return Test2::API::release($context,
        scalar _todo_reason($context->hub, $package // $context->trace->package));
}

sub in_todo {
    my $context = _context();
    return Test2::API::release($context,
        defined _todo_reason($context->hub, $context->trace->package) ? 1 : 0);
}

sub todo_start { _start_todo(_hub(), $_[1] // '') }

sub _start_todo {
    my ($hub, $reason) = @_;
    my $hid    = $hub->hid;
    my $filter = sub { _as_todo($_[1], $_[0]->hid eq $hid ? $reason : undef) };
    $hub->pre_filter($filter, inherit => 1, todo => $reason);
    push @{ _meta($hub)->{todo_blocks} }, { reason => $reason, filter => $filter };
    return;
}

sub todo_end {
    my $context = _context();
    my $block   = pop @{ _meta($context->hub)->{todo_blocks} }
        or $context->throw('todo_end() called without todo_start()');
    $context->hub->pre_unfilter($block->{filter});
    $context->release;
}

# Plans

sub _has_planned { defined _hub()->plan }

sub has_plan {
    my $plan = _hub()->plan;
    return !$plan || $plan eq 'SKIP' ? undef : $plan eq 'NO PLAN' ? 'no_plan' : $plan;
}

sub expected_tests {
    my (undef, @given) = @_;
    if (@given) {
        my ($context, $count) = (_context(), $given[0] // '');
        $context->throw("Number of tests must be a positive integer.  You gave it '$count'")
            if $count !~ /\A\+?\d+\z/;
        $context->send_event_and_release(Plan => max => 0 + $count);
    }
    my $plan = _hub()->plan;
    return $plan && $plan =~ /\A\d/ ? $plan : 0;
}

sub no_plan {
    my $context = _context();
    $context->alert('no_plan takes no arguments') if $_[1];
    $context->hub->plan('NO PLAN') unless $context->hub->plan;
    return Test2::API::release($context, 1);
}

sub skip_all {
    my $context = _context();
    $context->send_event_and_release(Plan => max => 0, directive => 'SKIP', reason => $_[1]);
}

sub done_testing {
    my ($builder, $count) = @_;
    my $context = _context();
    my $hub     = $context->hub;
    if (my $end = $hub->ended) {
        $builder->ok(0, "done_testing() was already called at $end->[1] line $end->[2]");
        return Test2::API::release($context, undef);
    }
    if (defined $count) {
        my $planned = expected_tests($builder);
        if    (!$planned) { $context->plan($count) }
        elsif ($planned != $count) {
            $builder->ok(0, "planned to run $planned but done_testing() expects $count")
        }
    }
    $context->done_testing;
    return Test2::API::release($context, 1);
}

# Says what went wrong in a finished hub, and gives the exit status that it deserves.
sub _judge {
    my ($context, $status) = @_;
    my $hub  = $context->hub;
    my $plan = $hub->plan;
    $plan = { SKIP => 'skip_all', 'NO PLAN' => 'no_plan' }->{$plan} // 0 + $plan if defined $plan;
    ($status, my @complaints) =
        Test::Builder::_verdict($plan, $hub->count, $hub->failed, $hub->is_subtest, $status);
    $context->diag("$_\n") for @complaints;
    return $status;
}

sub _judge_at_exit {
    my ($context, $original, $status) = @_;
    return if $context->hub->bailed_out    || _meta($context->hub)->{was_judged}++;
    $$status = _judge($context, $original) || $$status;
}

sub _ending {
    my $context = _context();
    my ($hub, $status) = ($context->hub, $?);
    if (!$hub->no_ending && $hub->is_local) {
        $hub->finalize($context->trace) unless $hub->ended;
        _judge_at_exit($context, $status, \$status);
    }
    $context->release;
    $? = $status;
}

sub _at_exit { Test2::API::_builder_end() }

# Subtests

# `subtest` holds a context, and calls `child` and `finalize` with no frame between.
my @WITHIN_SUBTEST = (wrapped => 1);

sub _announce_subtest { $_->(@_) for Test2::API::test2_list_pre_subtest_callbacks() }

sub child {
    my ($builder, $name, $catches_skip_all) = @_;
    my $context = _context(@WITHIN_SUBTEST);
    my $in_todo = defined _variable_reason($context->trace->package);
    _push_subtest($name // 'Child of ' . name(), $in_todo, $catches_skip_all);
    return Test2::API::release($context, $builder);
}

sub _push_subtest {
    my ($name, $in_todo, $catches_skip_all) = @_;
    my $hub =
        $stack->new_hub(class => 'Test::Builder::OnTest2::Hub', buffered => $stack->top->buffered);
    @{ _meta($hub) }{qw(Name catches_skip_all events)} = ($name, $catches_skip_all, \my @events);
    $hub->listen(sub { push @events, $_[1] });
    $hub->pre_filter(sub { _as_todo($_[1]) }, inherit => 1) if $in_todo;
    return $hub;
}

sub finalize {
    my ($builder) = @_;
    return undef unless parent($builder);
    my $inner = _context();
    my $hub   = $inner->hub;
    $inner->done_testing unless $hub->ended;
    my $passed = !_judge($inner, 0) && $hub->is_passing;
    $inner->release;
    $stack->pop($hub);

    my ($context, $meta) = (_context(@WITHIN_SUBTEST), _meta($hub));
    if (($hub->plan // '') eq 'SKIP') {
        my ($plan) = grep { $_ } map { $_->facet_data->{plan} } reverse @{ $meta->{events} };
        return Test2::API::release($context, $builder->skip($plan->{details}));
    }
    _meta($context->hub)->{finished_subtest} = {
        subevents    => $meta->{events},
        subtest_id   => $hub->id,
        subtest_uuid => $hub->uuid,
        buffered     => $context->hub->format ? 0 : 1,
    };
    my $name = $hub->count ? $meta->{Name} : qq{No tests run for subtest "$meta->{Name}"};
    return Test2::API::release($context, $builder->ok($passed, $name));
}

sub parent  { _hub()->isa('Test::Builder::OnTest2::Hub') ? $_[0] : undef }
sub name    { _meta(_hub())->{Name} // $0 }
sub _indent { '    ' x _hub()->nested }

# Output

# The formatter, if it has the method. An intercepting hub has none at all.
sub _formatter_with {
    my $formatter = _hub()->format // _root()->format;
    return $formatter && $formatter->can($_[0]) ? $formatter : undef;
}

sub _stream {
    my ($index, $builder, $target) = @_;
    my $handles = (_formatter_with('handles') // return undef)->handles;
    $handles->[$index] = Test::Builder::_new_fh($builder, $target) if defined $target;
    return $handles->[$index] // $handles->[0];
}

sub output         { _stream(0, @_) }
sub failure_output { _stream(1, @_) }
sub todo_output    { _stream(2, @_) }
sub _diag_fh       { _stream($_[0]->in_todo ? 2 : 1) }

sub reset_outputs {
    my $formatter = _formatter_with('set_handles') or return;
    $formatter->set_handles([@{ $before->{standard_handles} }[0, 1, 0]]);
    return;
}

sub _setting {
    my ($name, $value) = @_;
    my $formatter = _formatter_with("set_$name") // return undef;
    $formatter->can("set_$name")->($formatter, $value) if defined $value;
    return $formatter->$name;
}

sub no_diag     { _setting(no_diag    => $_[1]) }
sub no_header   { _setting(no_header  => $_[1]) || 0 }
sub use_numbers { _setting(no_numbers => defined $_[1] ? !$_[1] : undef) ? 0 : 1 }

sub no_ending {
    _hub()->set_no_ending($_[1]) if defined $_[1];
    return _hub()->no_ending || 0;
}

sub reset {
    my $hub = _hub();
    $Test::Builder::Level = 1;
    Test2::API::test2_unset_is_end();
    $hub->reset_state;
    $hub->set_pid($$);
    $hub->set_no_ending(0);
    $hub->pre_unfilter(map { $_->{filter} } @{ _meta($hub)->{todo_blocks} // [] });
    @{ _meta($hub) }{qw(Test_Results todo_blocks was_judged)} = ([], [], 0);
    _setting($_, 0) for qw(no_diag no_header no_numbers);
    reset_outputs();
}

# Taking over

sub _score_of {
    my ($run) = @_;
    my $ended = $run->{done_at} && ['main', $run->{done_at} =~ /\Aat (.*) line (\d+)\z/s];
    return {
        count    => scalar @{ $run->{results} },
        ended    => $ended,
        _passing => $run->{passing},
        %$run{qw(failed results)}
    };
}

sub _resume {
    my ($hub, $run) = @_;
    _swap_score($hub, _score_of($run));
    $hub->plan({ skip_all => 'SKIP', no_plan => 'NO PLAN' }->{ $run->{plan} } // $run->{plan})
        if defined $run->{plan};
    _start_todo($hub, $_) for @{ $run->{todo} };
}

sub _take_over {
    $stack->top;
    my $hiding = { clean => \&_hide_todo_variables, restore => \&_restore_todo_variables };
    for my $hub ($stack->all) {
        $hub->pre_filter(\&_apply_todo_variable, inherit => 1, intercept_inherit => $hiding);
        $hub->_add_hook(
            _listeners        => listen => \&_log_result,
            inherit           => 1,
            intercept_inherit => 1
        );
    }
    my ($run, @subtests) = @{ delete $before->{runs} // return };
    my $root = $stack->root;
    $root->format->set_handles($before->{handles})
        if UNIVERSAL::isa($root->format, 'Test::Builder::Formatter');
    _setting($_, $before->{$_} || undef) for qw(no_diag no_header no_numbers);
    $root->set_no_ending(1) if $before->{no_ending};
    $root->set_pid(Test2::API::_instance()->{pid} = $before->{pid});
    _resume($root,                                                 $run);
    _resume(_push_subtest(@$_{qw(name in_todo catches_skip_all)}), $_) for @subtests;
    @scores_aside = map { _score_of($_) } @{ $before->{aside} };
}

warn "Test::Builder was loaded after Test2 initialization, this is not recommended.\n"
    if Test2::API::test2_init_done();

# Modules that wrap Test::Builder reach the hubs through this field.
$Test::Builder::Test->{Stack} = $stack if UNIVERSAL::isa($Test::Builder::Test, 'HASH');

delete $before->{runs} unless $before->{was_used};

Test2::API::test2_formatter_add('Test::Builder::Formatter');
Test2::API::test2_add_callback_context_acquire(
    sub {
        my ($params) = @_;
        return if ($Test::Builder::Level // 1) == 1;
        $params->{level} += $Test::Builder::Level - 1;
        $params->{fudge} = 1;
    }
);
Test2::API::test2_add_callback_exit(\&_judge_at_exit);
Test2::API::test2_add_callback_post_load(\&_take_over);
Test2::API::test2_load() if $before->{was_used};

1;
