# Reports on a test as it runs.
package TAP::Formatter::Console::Session;

use strict;
use warnings;
use parent 'TAP::Formatter::Session';

our $VERSION = '3.44';

sub header {
    my ($self) = @_;
    my $formatter = $self->formatter;
    $self->{heading} = $formatter->_format_name($self->name);
    $formatter->_output($self->{heading}) unless $formatter->really_quiet;
}

sub result {
    my ($self, $result) = @_;
    my $formatter = $self->formatter;
    if ($result->is_bailout) {
        $self->clear_for_close;
        $self->_output_bailout($result);
    }
    elsif (defined(my $text = $self->_shown_text($result))) {
        $self->clear_for_close;
        $formatter->_output("\n") unless $self->{has_lines}++;
        $formatter->_output_in(!$result->is_ok && 'red', $text);
    }
    elsif ($result->is_test) { $self->_draw_count }
}

# At most once a second.
sub _draw_count {
    my ($self) = @_;
    my ($formatter, $parser) = ($self->formatter, $self->parser);
    return if $self->{has_lines} || $formatter->really_quiet || ($self->{drawn_at} // 0) == time;
    return unless $self->show_count // -t $formatter->stdout;
    $self->{drawn_at} = time;
    $self->{status} =
        $self->{heading} . $parser->tests_run . '/' . ($parser->tests_planned // '?') . ' ';
    $formatter->_output("\r$self->{status}");
}

sub clear_for_close {
    my ($self) = @_;
    my $status = delete $self->{status} // return;
    $self->formatter->_output("\r" . ' ' x length($status) . "\r$self->{heading}");
}

sub close_test {
    my ($self) = @_;
    return if $self->formatter->really_quiet;
    $self->clear_for_close;
    $self->_output_verdict;
}

1;
