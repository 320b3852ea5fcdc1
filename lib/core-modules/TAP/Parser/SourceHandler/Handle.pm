# TAP read from an open handle.
package TAP::Parser::SourceHandler::Handle;

use strict;
use warnings;
use parent 'TAP::Parser::SourceHandler';
use TAP::Parser::Iterator::Stream ();

our $VERSION = '3.44';

TAP::Parser::IteratorFactory->register_handler(__PACKAGE__);

sub iterator_class {'TAP::Parser::Iterator::Stream'}

sub can_handle {
    my (undef, $source) = @_;
    return 0.9 if $source->meta->{is_object} && $source->raw->isa('IO::Handle');
    return $source->meta->{is_glob} ? 0.8 : 0;
}

sub make_iterator {
    my ($class, $source) = @_;
    $class->_croak('$source->raw must be a glob ref or an IO::Handle')
        unless $class->can_handle($source);
    return $class->iterator_class->new($source->raw);
}

1;
