# A harness's report: its settings, its output, and the summary at the end.
package TAP::Formatter::Base;

use strict;
use warnings;
use parent 'TAP::Base';
use Config     ();
use IO::Handle ();
use List::Util ();

our $VERSION = '3.44';

our @OPTIONS = qw(verbosity timer failures comments errors directives normalize color show_count
    stdout jobs);

my $ERRORS_SHOWN = 5;
my $RANGES_WIDTH = 40;
my $NEXT_LINE    = "\n" . ' ' x 16;
my %COLOR_CODE   = (red => 31, green => 32);

__PACKAGE__->mk_methods(@OPTIONS, '_longest');

sub _initialize {
    my ($self, $arguments) = @_;
    my %given = %{ $arguments || {} };
    $self->SUPER::_initialize(\%given);
    $self->_reject_unknown('TAP::Harness', \%given, @OPTIONS);
    $self->$_($given{$_}) for grep { defined $given{$_} } @OPTIONS;
    $self->{verbosity} //= 0;
    $self->{_longest}  //= 0;
    $self->{jobs}      //= 1;
    $self->{stdout}    //= \*STDOUT;
    $self->_croak("option 'stdout' needs a filehandle")
        unless ref $self->stdout eq 'GLOB'
        || ref \$self->stdout eq 'GLOB'
        || eval { $self->stdout->can('print') };
    return $self;
}

sub verbose      { $_[0]->verbosity >= 1 }
sub quiet        { $_[0]->verbosity <= -1 }
sub really_quiet { $_[0]->verbosity <= -2 }
sub silent       { $_[0]->verbosity <= -3 }

sub prepare {
    my ($self, @names) = @_;
    $self->_longest(List::Util::max(0, map {length} @names));
}

sub open_test { die 'Unimplemented.' }

sub _open_session {
    my ($self, $class, $name, $parser) = @_;
    my %arguments = (formatter => $self, name => $name, parser => $parser);
    my $session   = $self->_construct($class, { %arguments, show_count => $self->show_count });
    $session->header;
    return $session;
}

sub _output {
    my ($self, @text) = @_;
    local ($\, $,);
    $self->stdout->print(@text);
}

sub _output_in {
    my ($self, $color, $text) = @_;
    $text =~ s/(.+)/\e[$COLOR_CODE{$color}m$1\e[0m/g if $color && $self->color;
    $self->_output($text);
}

sub _failure_output { $_[0]->_output_in(red => $_[1]) }
sub _format_now     { sprintf '[%02d:%02d:%02d]', (localtime)[ 2, 1, 0 ] }

sub _format_name {
    my ($self, $name) = @_;
    my $dots = '.' x List::Util::max(2, $self->_longest + 2 - length $name);
    return ($self->timer ? $self->_format_now . ' ' : '') . "$name $dots ";
}

# (1, 2, 3, 7) as ('1-3', 7).
sub _range {
    my (undef, @numbers) = @_;
    my @runs;
    for my $number (sort { $a <=> $b } @numbers) {
        if (@runs && $runs[-1][-1] == $number - 1) { $runs[-1][1] = $number }
        else                                       { push @runs, [$number] }
    }
    return map { join '-', @$_ } @runs;
}

sub _list_numbers {
    my ($self, @numbers) = @_;
    my @lines = '';
    for my $range ($self->_range(@numbers)) {
        push @lines, '' if length $lines[-1] > $RANGES_WIDTH;
        $lines[-1] .= "$range, ";
    }
    return join($NEXT_LINE, map {s/, \z//r} @lines) . "\n";
}

sub _describe_wait {
    my ($wait) = @_;
    return 0                                     unless $wait;
    return "$wait (exited " . ($wait >> 8) . ')' unless $wait & 127;
    my $signal = (split ' ', $Config::Config{sig_name})[ $wait & 127 ];
    return "$wait (Signal: $signal" . ($wait & 128 ? ', dumped core)' : ')');
}

sub _summarize_test {
    my ($self, $name, $parser) = @_;
    my @failed = $parser->failed;
    $self->_output_in(
        $parser->has_problems && 'red',
        sprintf "%-*s (Wstat: %s Tests: %d Failed: %d)\n",
        $self->_longest - 1,
        $name,              _describe_wait($parser->wait),
        $parser->tests_run, 0 + @failed
    );
    my $label = @failed == 1 ? 'Failed test' : 'Failed tests';
    $self->_failure_output("  $label:  " . $self->_list_numbers(@failed)) if @failed;
    $self->_output('  TODO passed:   ' . $self->_list_numbers($parser->todo_passed))
        if $parser->todo_passed;
    my ($status) = grep { $parser->$_ } qw(exit wait);
    $self->_failure_output("  Non-zero $status status: " . $parser->$status . "\n") if $status;

    my @errors = $parser->parse_errors or return;
    my @hidden = $self->errors || @errors <= $ERRORS_SHOWN ? () : splice @errors, $ERRORS_SHOWN;
    $self->_failure_output('  Parse errors: ' . join($NEXT_LINE, @errors) . "\n");
    $self->_output("Displayed the first $ERRORS_SHOWN of @{[ @errors + @hidden ]} TAP syntax "
            . "errors.\nRe-run prove with the -p option to see them all.\n")
        if @hidden;
}

sub summary {
    my ($self, $aggregate, $was_interrupted) = @_;
    return                                                if $self->silent;
    $self->_output($self->_format_now . "\n")             if $self->timer;
    $self->_failure_output("Test run interrupted!\n")     if $was_interrupted;
    $self->_output_in(green => "All tests successful.\n") if $aggregate->all_passed;

    my @names = $aggregate->descriptions;
    $self->_output("\nTest Summary Report\n-------------------\n") if $aggregate->has_problems;
    for my $name (@names) {
        my ($parser) = $aggregate->parsers($name);
        $self->_summarize_test($name, $parser) if $parser->has_problems || $parser->todo_passed;
    }
    $self->_output(sprintf "Files=%d, Tests=%d, %s\n",
        0 + @names, $aggregate->total, $aggregate->elapsed_timestr);
    $self->_output('Result: ' . $aggregate->get_status . "\n");
}

1;
