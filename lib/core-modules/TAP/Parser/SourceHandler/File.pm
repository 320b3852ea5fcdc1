# TAP stored in a file.
package TAP::Parser::SourceHandler::File;

use strict;
use warnings;
use parent 'TAP::Parser::SourceHandler';
use TAP::Parser::Iterator::Stream ();

our $VERSION = '3.44';

TAP::Parser::IteratorFactory->register_handler(__PACKAGE__);

sub iterator_class {'TAP::Parser::Iterator::Stream'}

sub can_handle {
    my ($class, $source) = @_;
    return 0 unless $source->meta->{is_file};
    my @extensions = ('.tap', @{ ($source->config_for($class) || {})->{extensions} || [] });
    return (grep { lc eq $source->meta->{file}{lc_ext} } @extensions) ? 0.9 : 0;
}

sub make_iterator {
    my ($class, $source) = @_;
    $class->_croak('$source->raw must be a scalar ref') unless $source->meta->{is_scalar};
    my $path = ${ $source->raw };
    open my $file, '<', $path or $class->_croak("error opening TAP source file '$path': $!");
    return $class->iterator_class->new($file);
}

1;
