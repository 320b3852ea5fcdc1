# Writes only the "POD ERRORS" section of a document, as text.
package Pod::Simple::Checker;

use strict;
use warnings;
use parent 'Pod::Simple::Text';

our $VERSION = '3.43';

sub _handle_element_start {
    my ($self, $name, $attributes) = @_;
    $self->{Errata_seen} ||= $attributes->{errata};
    return $self->{Errata_seen} && $self->SUPER::_handle_element_start($name, $attributes);
}

sub _handle_text        { $_[0]{Errata_seen} && shift->SUPER::_handle_text(@_) }
sub _handle_element_end { $_[0]{Errata_seen} && shift->SUPER::_handle_element_end(@_) }

1;
