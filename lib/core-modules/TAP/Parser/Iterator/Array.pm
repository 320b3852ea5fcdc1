# Lines from an array.
package TAP::Parser::Iterator::Array;

use strict;
use warnings;
use parent 'TAP::Parser::Iterator';

our $VERSION = '3.44';

sub _initialize {
    my ($self, $lines) = @_;
    chomp(@{ $self->{lines} } = @$lines);
    return $self;
}

sub next_raw { shift @{ $_[0]{lines} } }
sub exit     { @{ $_[0]{lines} } ? undef : 0 }
sub wait     { $_[0]->exit }

1;
