# Sockets in the Unix domain.
package IO::Socket::UNIX;

use strict;
use Socket;

our $VERSION = '1.49';
our @ISA     = ('IO::Socket');

require IO::Socket;
__PACKAGE__->register_domain(AF_UNIX);

sub new {
    my ($class, @options) = @_;
    return $class->SUPER::new(@options == 1 ? (Peer => @options) : @options);
}

sub configure {
    my ($self, $options) = @_;
    my ($type, $local, $peer) = @$options{qw(Type Local Peer)};
    $type ||= SOCK_STREAM;
    $self->socket(AF_UNIX, $type, 0) or return undef;
    $self->blocking($options->{Blocking}) if defined $options->{Blocking};
    return undef if defined $local && !$self->bind(pack_sockaddr_un($local));
    return $self->listen($options->{Listen}) if exists $options->{Listen} && $type != SOCK_DGRAM;
    return defined $peer ? $self->connect(pack_sockaddr_un($peer)) : $self;
}

sub _path_in {
    my ($address) = @_;
    return $address && length $address > 2 ? unpack_sockaddr_un($address) : $address && '';
}

sub hostpath { _path_in($_[0]->sockname) }
sub peerpath { _path_in($_[0]->peername) }

1;
