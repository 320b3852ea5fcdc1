# A POD parser that calls start_NAME, handle_text and end_NAME, where the subclass has them.
package Pod::Simple::Methody;

use strict;
use warnings;
use parent 'Pod::Simple';

our $VERSION = '3.43';

sub _call {
    my ($self, $name, @arguments) = @_;
    my $method = $self->can($name =~ tr/-:./___/r) or return;
    return $self->$method(@arguments);
}

sub _handle_element_start { _call($_[0], "start_$_[1]", $_[2]) }
sub _handle_text          { _call($_[0], 'handle_text', $_[1]) }
sub _handle_element_end   { _call($_[0], "end_$_[1]",   $_[2]) }

1;
