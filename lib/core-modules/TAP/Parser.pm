# Reads TAP from a source, a result at a time, and keeps the score.
package TAP::Parser;

use strict;
use warnings;
use parent 'TAP::Base';
use TAP::Parser::Grammar         ();
use TAP::Parser::Iterator        ();
use TAP::Parser::IteratorFactory ();
use TAP::Parser::Result          ();
use TAP::Parser::ResultFactory   ();
use TAP::Parser::Source          ();

our $VERSION = '3.44';

require "TAP/Parser/SourceHandler/$_.pm" for qw(Executable Perl File RawTAP Handle);

my ($DEFAULT_TAP_VERSION, $NEWEST_TAP_VERSION) = (12, 13);
my @EVENTS  = qw(test version plan comment bailout unknown yaml ALL ELSE EOF);
my @INPUTS  = qw(exec tap source iterator);
my @CLASSES = qw(grammar_class result_factory_class iterator_factory_class);
my @LISTS   = qw(passed failed actual_passed actual_failed todo todo_passed skipped parse_errors);
my %JUDGE   = (
    test    => '_judge_test',
    plan    => '_judge_plan',
    version => '_judge_version',
    pragma  => '_judge_pragma',
    unknown => '_judge_unknown',
);

$ENV{TAP_VERSION} = $NEWEST_TAP_VERSION;

__PACKAGE__->mk_methods(
    @CLASSES,
    qw(exit wait version in_todo skip_all plan is_good_plan tests_planned tests_run),
    qw(start_time end_time start_times end_times _iterator),
);
__PACKAGE__->_generate(
    sub {
        my ($list) = @_;
        sub { @{ $_[0]{$list} } }
    },
    @LISTS
);
__PACKAGE__->_deprecate(good_plan => 'is_good_plan', todo_failed => 'todo_passed');

sub _default_grammar_class          {'TAP::Parser::Grammar'}
sub _default_result_factory_class   {'TAP::Parser::ResultFactory'}
sub _default_iterator_factory_class {'TAP::Parser::IteratorFactory'}

sub make_grammar          { shift->grammar_class->new(@_) }
sub make_result           { shift->result_factory_class->make_result(@_) }
sub make_iterator_factory { shift->iterator_factory_class->new(@_) }

sub _initialize {
    my ($self, $arguments) = @_;
    my %given = %{ $arguments || {} };
    %$self = (plan => '', tests_run => 0, pragmas => {}, map { $_ => [] } @LISTS);
    $self->SUPER::_initialize(\%given, \@EVENTS);
    $self->{$_}      = delete $given{$_}      || $self->can("_default_$_")->($self) for @CLASSES;
    $self->{version} = delete $given{version} || $DEFAULT_TAP_VERSION;
    $self->{spool}   = delete $given{spool};
    $self->ignore_exit(delete $given{ignore_exit});

    $given{iterator} ||= delete $given{stream};
    my %input = map { $_ => delete $given{$_} } @INPUTS, qw(sources merge switches test_args);
    $self->_croak("You may only choose one of 'exec', 'tap', 'source' or 'iterator'")
        if 1 < grep {defined} @input{@INPUTS};
    $self->_croak('Unknown options: ' . join ', ', sort keys %given) if %given;

    $self->start_time($self->get_time);
    $self->start_times($self->get_times);
    $self->{_iterator} = $input{iterator} || $self->_open_source(%input);
    return $self;
}

sub _open_source {
    my ($self, %input) = @_;
    my $raw = $input{exec} ? { exec => $input{exec} } : $input{tap} || $input{source}
        or $self->_croak('PANIC: could not determine iterator for input ');
    my $source = TAP::Parser::Source->new->raw(ref $raw ? $raw : \$raw);
    $source->$_($input{$_}) for qw(merge switches test_args);
    return $self->make_iterator_factory($input{sources})->make_iterator($source);
}

sub _grammar {
    my ($self) = @_;
    return $self->{grammar} ||= $self->make_grammar(
        { parser => $self, iterator => $self->_iterator, version => $self->version });
}

sub next {
    my ($self) = @_;
    return undef if $self->{end_time};
    my $result = do {
        local $@;
        my $token = eval { $self->_grammar->tokenize };
        $self->_add_error($@) if $@;
        $token;
    };
    if (!$result) {
        $self->_finish;
        return undef;
    }
    my $judge = $JUDGE{ $result->type };
    $self->$judge($result) if $judge;
    $self->_make_callback($self->_callback_for($result->type) ? $result->type : 'ELSE', $result);
    $self->_make_callback(ALL => $result);
    print { $self->{spool} } $result->raw, "\n" if $self->{spool};
    return $result;
}

sub run {
    my ($self) = @_;
    1 while defined $self->next;
    return;
}

sub _add_error { push @{ $_[0]{parse_errors} }, $_[1] }

sub _judge_test {
    my ($self, $test) = @_;
    if (my $plan = delete $self->{trailing_plan}) {
        $self->_add_error("Plan ($plan) must be at the beginning or end of the TAP output");
        $self->{has_inner_plan} = 1;
    }

    my $expected = ++$self->{tests_run};
    my $number   = $test->{test_num} //= $expected;
    $self->_add_error("Tests out of sequence.  Found ($number) but expected ($expected)")
        if $number != $expected;
    $test->is_unplanned(1)       if $expected > ($self->tests_planned // $expected);
    $test->set_directive('TODO') if delete $self->{planned_todo}{$number};
    $self->in_todo($test->has_todo);

    push @{ $self->{$_} }, $number
        for $test->is_ok    ? 'passed'        : 'failed',
        $test->is_actual_ok ? 'actual_passed' : 'actual_failed',
        $test->has_todo     ? 'todo'          : (),
        $test->todo_passed  ? 'todo_passed'   : (),
        $test->has_skip     ? 'skipped'       : ();
}

sub _judge_plan {
    my ($self, $plan) = @_;
    return $self->_add_error('More than one plan found in TAP output') if $self->plan;
    $self->plan($plan->plan);
    $self->tests_planned($plan->tests_planned);
    $self->skip_all($plan->explanation || '(no reason given)') if $plan->has_skip;
    $self->{trailing_plan} = $plan->plan if $self->tests_run;
    $self->{planned_todo}  = { map { $_ => 1 } @{ $plan->todo_list } };
}

sub _judge_version {
    my ($self, $line) = @_;
    return $self->_add_error('If TAP version is present it must be the first line of output')
        if $self->{has_version}++ || $self->plan || $self->tests_run;
    my $version = $line->version;
    if ($version <= $DEFAULT_TAP_VERSION) {
        $self->_add_error("Explicit TAP version must be at least 13. Got version $version");
        $version = $DEFAULT_TAP_VERSION;
    }
    elsif ($version > $NEWEST_TAP_VERSION) {
        $self->_add_error("TAP specified version $version but we don't know about versions "
                . "later than $NEWEST_TAP_VERSION");
        $version = $NEWEST_TAP_VERSION;
    }
    $self->_grammar->set_version($self->version($version));
}

sub _judge_pragma {
    my ($self, $line) = @_;
    $self->pragma(substr($_, 1), !!/\A\+/) for $line->pragmas;
}

sub _judge_unknown {
    my ($self, $line) = @_;
    $self->_add_error('Unknown TAP token: "' . $line->raw . '"') if $self->pragma('strict');
}

sub _finish {
    my ($self) = @_;
    $self->$_($self->{_iterator}->$_) for qw(exit wait);
    $self->end_time($self->get_time);
    $self->end_times($self->get_times);
    delete @$self{qw(_iterator grammar)};

    my ($planned, $run) = ($self->tests_planned, $self->tests_run);
    $self->is_good_plan(defined $planned && $planned == $run && !$self->{has_inner_plan} ? 1 : 0);
    if    (!defined $planned) { $self->_add_error('No plan found in TAP output') }
    elsif ($planned != $run) {
        $self->_add_error("Bad plan.  You planned $planned tests but ran $run.");
    }
    $self->_make_callback(EOF => $self);
}

sub pragma {
    my ($self, $name, @state) = @_;
    return $self->{pragmas}{$name} unless @state;
    if ($state[0]) { $self->{pragmas}{$name} = 1 }
    else           { delete $self->{pragmas}{$name} }
    return;
}

sub pragmas            { sort keys %{ $_[0]{pragmas} } }
sub ignore_exit        { shift->pragma(ignore_exit => @_) }
sub actual_ok          { $_[0]->actual_passed }
sub delete_spool       { delete $_[0]{spool} }
sub get_select_handles { $_[0]{_iterator}->get_select_handles }

sub has_problems {
    my ($self) = @_;
    return
           $self->failed
        || $self->parse_errors
        || !$self->ignore_exit && ($self->wait || $self->exit);
}

1;
