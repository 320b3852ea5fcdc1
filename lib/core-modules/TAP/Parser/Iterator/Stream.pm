# Lines from a file handle.
package TAP::Parser::Iterator::Stream;

use strict;
use warnings;
use parent 'TAP::Parser::Iterator';

our $VERSION = '3.44';

sub _initialize {
    my ($self, $handle) = @_;
    $self->{handle} = $handle;
    return $self;
}

sub next_raw {
    my ($self) = @_;
    my $handle = $self->{handle} or return undef;
    local $/ = "\n";
    my $line = <$handle>;
    if   (defined $line) { chomp $line }
    else                 { close delete $self->{handle} }
    return $line;
}

sub exit { $_[0]{handle} ? undef : 0 }
sub wait { $_[0]->exit }

sub get_select_handles {
    my $handle = $_[0]{handle} or return;
    return (fileno($handle) // -1) >= 0 ? $handle : ();
}

1;
