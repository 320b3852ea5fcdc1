# TAP printed by a command.
package TAP::Parser::SourceHandler::Executable;

use strict;
use warnings;
use parent 'TAP::Parser::SourceHandler';
use TAP::Parser::Iterator::Process ();

our $VERSION = '3.44';

TAP::Parser::IteratorFactory->register_handler(__PACKAGE__);

sub iterator_class {'TAP::Parser::Iterator::Process'}

sub can_handle {
    my (undef, $source) = @_;
    my $meta = $source->meta;
    return $source->raw->{exec} ? 0.9 : 0 if $meta->{is_hash};
    return 0 unless $meta->{is_file};
    return $meta->{file}{lc_ext} eq '.bat' ? 0.8 : $meta->{file}{execute} ? 0.25 : 0;
}

sub make_iterator {
    my ($class, $source) = @_;
    my ($meta,  $raw)    = ($source->meta, $source->raw);
    my @command =
          $meta->{is_hash}   ? @{ $raw->{exec} || [] }
        : $meta->{is_array}  ? @$raw
        : $meta->{is_scalar} ? $$raw =~ s{\A(?!.*/)}{./}r
        :                      ();
    $class->_croak('No command found in $source->raw!') unless @command;
    push @command, @{ $source->test_args || [] };
    return $class->iterator_class->new({ command => \@command, merge => $source->merge });
}

1;
