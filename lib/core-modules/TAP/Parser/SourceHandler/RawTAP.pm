# TAP given as a string or as an array of lines.
package TAP::Parser::SourceHandler::RawTAP;

use strict;
use warnings;
use parent 'TAP::Parser::SourceHandler';
use TAP::Parser::Iterator::Array ();

our $VERSION = '3.44';

TAP::Parser::IteratorFactory->register_handler(__PACKAGE__);

sub can_handle {
    my (undef, $source) = @_;
    my ($meta, $raw)    = ($source->meta, $source->raw);
    return 0.5 if $meta->{is_array};
    return 0 unless $meta->{has_newlines};
    return $$raw =~ /\d\.\.\d/ ? 0.9 : $$raw =~ /ok/ ? 0.7 : 0.3;
}

sub make_iterator {
    my ($class, $source) = @_;
    my ($meta,  $raw)    = ($source->meta, $source->raw);
    $class->_croak('No raw TAP found in $source->raw') if !$meta->{is_scalar} && !$meta->{is_array};
    return TAP::Parser::Iterator::Array->new($meta->{is_array} ? $raw : [ split /\n/, $$raw ]);
}

1;
