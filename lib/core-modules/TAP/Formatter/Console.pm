# The report for a terminal.
package TAP::Formatter::Console;

use strict;
use warnings;
use parent 'TAP::Formatter::Base';

our $VERSION = '3.44';

# Tests that run at once cannot be shown live, as their lines would mix.
sub open_test {
    my ($self, @test) = @_;
    my $kind = $self->jobs > 1 ? 'File' : 'Console';
    return $self->_open_session("TAP::Formatter::${kind}::Session", @test);
}

1;
