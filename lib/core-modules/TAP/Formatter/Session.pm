# The part of a harness's report that tells of one test.
package TAP::Formatter::Session;

use strict;
use warnings;
use parent 'TAP::Base';

our $VERSION = '3.44';

my @OPTIONS = qw(name formatter parser show_count);

__PACKAGE__->mk_methods(@OPTIONS);

sub _initialize {
    my ($self, $arguments) = @_;
    my %given = %{ $arguments || {} };
    $self->SUPER::_initialize(\%given);
    $self->_reject_unknown('TAP::Harness', \%given, @OPTIONS);
    @$self{@OPTIONS} = @given{@OPTIONS};
    return $self;
}

sub header          { }
sub result          { }
sub close_test      { }
sub clear_for_close { }

sub time_report {
    my (undef, $formatter, $parser) = @_;
    return '' unless $formatter->timer && $parser->end_time;
    my @cpu = map { $parser->end_times->[$_] - $parser->start_times->[$_] } 0 .. 3;
    return sprintf ' %8d ms (%5.2f usr %5.2f sys + %5.2f cusr %5.2f csys = %5.2f CPU)',
        1000 * ($parser->end_time - $parser->start_time), @cpu,
        $cpu[0] + $cpu[1] + $cpu[2] + $cpu[3];
}

# The text by which a result is shown, or undef if the settings hide it.
sub _shown_text {
    my ($self, $result) = @_;
    my $formatter = $self->formatter;
    return undef if $formatter->quiet;
    return undef
        unless $formatter->verbose && !$formatter->directives
        || $formatter->comments    && $result->is_comment
        || $formatter->failures    && !$result->is_ok
        || $formatter->directives  && $result->has_directive;
    return ($formatter->normalize ? $result->as_string : $result->raw) . "\n";
}

sub _output_bailout {
    my ($self, $result) = @_;
    $self->formatter->_failure_output(
        'Bailout called.  Further testing stopped:  ' . $result->explanation . "\n");
}

sub _plural { "$_[0] $_[1]" . ($_[0] == 1 ? '' : 's') }

sub _output_test_failure {
    my ($self, $parser) = @_;
    my $formatter = $self->formatter;
    $formatter->_failure_output(sprintf "Dubious, test returned %d (wstat %d, 0x%x)\n",
        $parser->exit, ($parser->wait) x 2)
        if $parser->exit;

    my $total  = $parser->tests_planned // $parser->tests_run;
    my $failed = $parser->failed + $total - $parser->tests_run;
    $formatter->_failure_output(
          $failed ? "Failed $failed/$total subtests " . ($total ? '' : "\nNo tests run!")
        : $total  ? "All $total subtests passed "
        :           'No subtests run '
    );
    if (my $skipped = $parser->skipped) {
        my $okay = $parser->passed - $skipped;
        $formatter->_output("\n\t(less " . _plural($skipped, 'skipped subtest') . ": $okay okay)");
    }
    if (my $bonus = $parser->todo_passed) {
        $formatter->_output("\n\t(" . _plural($bonus, 'TODO test') . ' unexpectedly succeeded)');
    }
    $formatter->_output("\n");
}

sub _output_verdict {
    my ($self) = @_;
    my ($formatter, $parser) = ($self->formatter, $self->parser);
    return $formatter->_output('skipped: ' . $parser->skip_all . "\n") if $parser->skip_all;
    return $self->_output_test_failure($parser)                        if $parser->has_problems;
    return $formatter->_output('ok' . $self->time_report($formatter, $parser) . "\n");
}

1;
