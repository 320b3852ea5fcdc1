# Holds a test's lines until it ends, then reports on it.
package TAP::Formatter::File::Session;

use strict;
use warnings;
use parent 'TAP::Formatter::Session';

our $VERSION = '3.44';

sub result {
    my ($self, $result) = @_;
    return $self->_output_bailout($result) if $result->is_bailout;
    $self->{held} .= $self->_shown_text($result) // '';
}

sub close_test {
    my ($self) = @_;
    my ($formatter, $parser, $held) = ($self->formatter, $self->parser, $self->{held} // '');
    return if $formatter->really_quiet;
    my $needs_lines = !$parser->skip_all && (length $held || $parser->has_problems);
    $formatter->_output($formatter->_format_name($self->name) . ($needs_lines ? "\n$held" : ''));
    $self->_output_verdict;
}

1;
