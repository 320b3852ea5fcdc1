# Runs tests, and has a formatter report on them.
package TAP::Harness;

use strict;
use warnings;
use parent 'TAP::Base';
use File::Spec           ();
use TAP::Formatter::Base ();

our $VERSION = '3.44';

my @EVENTS        = qw(parser_args made_parser before_runtests after_runtests after_test);
my %DEFAULT_CLASS = (
    aggregator_class  => 'TAP::Parser::Aggregator',
    multiplexer_class => 'TAP::Parser::Multiplexer',
    parser_class      => 'TAP::Parser',
    scheduler_class   => 'TAP::Parser::Scheduler',
);
my @FORMATTER_OPTIONS = grep { $_ ne 'jobs' } @TAP::Formatter::Base::OPTIONS;
my @OWN_OPTIONS       = (
    qw(lib switches exec merge formatter formatter_class jobs test_args ignore_exit),
    qw(rules rulesfile sources version trap),
    keys %DEFAULT_CLASS,
);

@ENV{qw(HARNESS_ACTIVE HARNESS_VERSION)} = (1, $VERSION);

__PACKAGE__->mk_methods(@OWN_OPTIONS);
__PACKAGE__->_generate(
    sub {
        my ($name) = @_;
        sub { shift->formatter->$name(@_) }
    },
    @FORMATTER_OPTIONS
);

sub _as_list { ref $_[0] eq 'ARRAY' ? @{ $_[0] } : $_[0] // () }

sub _initialize {
    my ($self, $arguments) = @_;
    my %given = %{ $arguments || {} };
    $self->SUPER::_initialize(\%given, \@EVENTS);
    $self->_reject_unknown(__PACKAGE__, \%given, @OWN_OPTIONS, @FORMATTER_OPTIONS);
    delete @given{ grep { !defined $given{$_} } keys %given };

    $given{lib}      &&= [ map {"-I$_"} _as_list($given{lib}) ];
    $given{switches} &&= [ _as_list($given{switches}) ];
    my %settings = (%DEFAULT_CLASS, jobs => 1, %given);
    $self->$_($settings{$_}) for grep { exists $settings{$_} } @OWN_OPTIONS;
    $self->_load_rules unless $self->rules;
    return $self if $self->formatter;

    my $is_terminal = -t ($given{stdout} || \*STDOUT) && !$ENV{HARNESS_NOTTY};
    $self->{formatter_class} ||= 'TAP::Formatter::' . ($is_terminal ? 'Console' : 'File');
    my %for_formatter = %settings{ 'jobs', grep { exists $given{$_} } @FORMATTER_OPTIONS };
    $self->formatter($self->_construct($self->formatter_class, \%for_formatter));
    return $self;
}

sub _load_rules {
    my ($self) = @_;
    my ($path) = grep {-r} $self->rulesfile // $ENV{HARNESS_RULESFILE}
        // ('./testrules.yml', 't/testrules.yml')
        or return;
    require CPAN::Meta::YAML;
    $self->rulesfile($path);
    $self->rules(CPAN::Meta::YAML->read($path)->[0]);
}

sub runtests {
    my ($self, @tests) = @_;
    my $aggregate = $self->_construct($self->aggregator_class);
    $self->_make_callback(before_runtests => $aggregate);
    $aggregate->start;
    my $conclude = sub {
        $aggregate->stop;
        $self->summary($aggregate, @_);
        $self->_make_callback(after_runtests => $aggregate);
    };
    local $SIG{INT} = sub { print "\n"; $conclude->('interrupted'); exit }
        if $self->trap;

    my $completed = eval { $self->aggregate_tests($aggregate, @tests); 1 };
    my $fault     = $@;
    $conclude->() if $completed || $self->{has_bailed_out};
    die $fault unless $completed;
    return $aggregate;
}

sub summary { shift->formatter->summary(@_) }

sub make_scheduler {
    my ($self, @tests) = @_;
    my @described = map { ref eq 'ARRAY' ? [ $_->[0], $_->[1] // $_->[0] ] : [ $_, $_ ] } @tests;
    return $self->_construct($self->scheduler_class, tests => \@described, rules => $self->rules);
}

sub aggregate_tests {
    my ($self, $aggregate, @tests) = @_;
    my $scheduler = $self->make_scheduler(@tests);
    local $ENV{HARNESS_IS_VERBOSE} = 1 if $self->formatter->verbosity > 0;
    local $| = 1;
    $self->{has_bailed_out} = 0;
    $self->formatter->prepare(map { $_->description } $scheduler->get_all);

    my $running = $self->_construct($self->multiplexer_class);
    while (1) {
        $self->_start_jobs($scheduler, $running);
        my ($parser, $stash, $result) = $running->next or last;
        while ($result) {
            $stash->{session}->result($result);
            last if $result->is_bailout;
            ($parser, $stash, $result) = $running->next;
        }
        1 while $result && $parser->next;    # the rest of a test that has bailed out
        $self->_finish_job($aggregate, $parser, @$stash{qw(session job)});
        $self->_bail_out($result->explanation) if $result;
    }
    return;
}

sub _start_jobs {
    my ($self, $scheduler, $running) = @_;
    while ($running->parsers < $self->jobs) {
        my $job = $scheduler->get_job;
        return if !$job || $job->is_spinner;
        my ($parser, $session) = $self->make_parser($job);
        $running->add($parser, { session => $session, job => $job });
    }
}

sub _finish_job {
    my ($self, $aggregate, $parser, $session, $job) = @_;
    $self->finish_parser($parser, $session);
    $self->_make_callback(after_test => $job->as_array_ref, $parser);
    $aggregate->add($job->description, $parser);
    $job->finish;
}

sub _bail_out {
    my ($self, $reason) = @_;
    $self->{has_bailed_out} = 1;
    die 'FAILED--Further testing stopped' . (length $reason ? ": $reason\n" : ".\n");
}

# Where a test's TAP comes from, as arguments for the parser.
sub _input_of {
    my ($self, $test) = @_;
    my $exec = $self->exec // return (source => $test);
    return (exec => [ @$exec, $test ]) if ref $exec ne 'CODE';
    my $answer = $exec->($self, $test) // $test;
    return ref $answer eq 'ARRAY' ? (exec => $answer) : (source => $answer);
}

sub _test_arguments {
    my ($self, $job) = @_;
    my $arguments = $self->test_args;
    return $arguments if ref $arguments ne 'HASH';
    return $arguments->{ $job->description }
        // $self->_croak("TAP::Harness Can't find test_args for " . $job->description);
}

sub _open_spool {
    my ($self, $test) = @_;
    my $folder = $ENV{PERL_TEST_HARNESS_DUMP_TAP} or return;
    my $path   = File::Spec->catfile($folder, $test);
    require File::Path;
    File::Path::mkpath($path =~ s{/[^/]*\z}{}r);
    open my $spool, '>', $path or $self->_croak("Can't write $path ( $! )");
    return $spool;
}

sub make_parser {
    my ($self, $job) = @_;
    my %arguments = (
        $self->_input_of($job->filename),
        switches  => [ _as_list($self->lib), _as_list($self->switches) ],
        test_args => $self->_test_arguments($job),
        spool     => scalar $self->_open_spool($job->filename),
        map { $_ => $self->$_ } qw(merge ignore_exit sources version),
    );
    $self->_make_callback(parser_args => \%arguments, $job->as_array_ref);
    my $parser = $self->_construct($self->parser_class, \%arguments);
    $self->_make_callback(made_parser => $parser, $job->as_array_ref);
    return $parser, $self->formatter->open_test($job->description, $parser);
}

sub finish_parser {
    my ($self, $parser, $session) = @_;
    $session->close_test;
    my $spool = $parser->delete_spool;
    close $spool or $self->_croak("Error closing TAP spool file( $! )") if $spool;
    return $parser;
}

1;
