# What autodie throws when `system` fails.
package autodie::exception::system;

use strict;
use warnings;
use parent 'autodie::exception';

our $VERSION = '2.34';

sub stringify {
    my ($self) = @_;
    my $message = $self->{'autodie::exception'}{message} // $self->_format_system;
    return $message . $self->add_file_and_line;
}

1;
