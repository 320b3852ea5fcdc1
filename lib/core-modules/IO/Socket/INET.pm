# IPv4 sockets.
package IO::Socket::INET;

use strict;
use Errno ();
use Socket;

our $VERSION = '1.49';
our @ISA     = ('IO::Socket');

require IO::Socket;
__PACKAGE__->register_domain(AF_INET);

my %PROTOCOL_NUMBER = (icmp => 1, tcp => 6, udp => 17);
my %PROTOCOL_NAME   = reverse %PROTOCOL_NUMBER;
my %SOCKET_TYPE     = (1 => SOCK_RAW, 6 => SOCK_STREAM, 17 => SOCK_DGRAM);
my %FLAG_OPTION     = (
    Reuse     => SO_REUSEADDR,
    ReuseAddr => SO_REUSEADDR,
    ReusePort => SO_REUSEPORT,
    Broadcast => SO_BROADCAST,
);

sub new {
    my ($class, @options) = @_;
    return $class->SUPER::new(@options == 1 ? (PeerAddr => @options) : @options);
}

sub _error {
    my ($self, $errno, $message) = @_;
    $self->_fail(ref($self) . ": $message");
    $self->close if defined fileno $self;
    $! = $errno;
    return undef;
}

sub _protocol_number {
    my ($protocol) = @_;
    return $protocol if $protocol =~ /\A[0-9]+\z/;
    return $PROTOCOL_NUMBER{ lc $protocol } // scalar getprotobyname $protocol;
}

# Takes "host:port" apart. The port is a number, a service, or "service(number to fall back on)".
sub _endpoint {
    my ($host, $service, $protocol) = @_;
    $service = $1 if defined $host && $host =~ s{:([\w()/-]+)\z}{};
    my %endpoint = (host => $host, port => $service, protocol => $protocol);
    return \%endpoint if !defined $service || $service =~ /\A[0-9]*\z/;

    my ($name, $fallback) = $service =~ /\A(.*?)(?:\(([0-9]+)\))?\z/s;
    my (undef, undef, $port, $carrier) = getservbyname $name, $PROTOCOL_NAME{ $protocol // 0 } // '';
    $endpoint{protocol} ||= _protocol_number($carrier) if $carrier;
    $endpoint{port} = $port // $fallback;
    $endpoint{problem} = "Bad service '$service'" unless defined $endpoint{port};
    return \%endpoint;
}

sub _addresses_of {
    my ($host, $wants_all) = @_;
    my (undef, undef, undef, undef, @addresses) = gethostbyname $host;
    return $wants_all || !@addresses ? @addresses : $addresses[0];
}

sub _open {
    my ($self, $options, $type, $protocol, $local) = @_;
    $self->socket(AF_INET, $type, $protocol) or return $self->_error($! + 0, "$!");
    $self->blocking($options->{Blocking}) if defined $options->{Blocking};
    for my $name (grep { $options->{$_} } sort keys %FLAG_OPTION) {
        $self->sockopt($FLAG_OPTION{$name}, 1) or return $self->_error($! + 0, "$!");
    }
    return $self unless $local->{host} || $local->{port} || exists $options->{Listen};
    my ($address) = $local->{host} ? _addresses_of($local->{host}) : INADDR_ANY;
    return $self->_error(Errno::EINVAL, "Bad hostname '$local->{host}'") unless $address;
    return $self->bind($local->{port} || 0, $address) || $self->_error($! + 0, "$!");
}

sub configure {
    my ($self, $options) = @_;
    my $protocol = $options->{Proto} && _protocol_number($options->{Proto});
    return $self->_error(Errno::EINVAL, "Bad protocol '$options->{Proto}'")
        if $options->{Proto} && !defined $protocol;

    my ($local, $peer) = map {
        my $host = $options->{"${_}Addr"} // $options->{"${_}Host"};
        _endpoint($host, $options->{"${_}Port"}, $protocol);
    } qw(Local Peer);
    my $problem = $local->{problem} || $peer->{problem};
    return $self->_error(Errno::EINVAL, $problem) if $problem;

    my $type = $options->{Type};
    $protocol ||= $local->{protocol} || $peer->{protocol};
    $protocol ||= $PROTOCOL_NUMBER{ $type && $type == SOCK_DGRAM ? 'udp' : 'tcp' };
    my @kind = ($type || $SOCKET_TYPE{$protocol}, $protocol, $local);

    if (exists $options->{Listen} || !defined $peer->{host}) {
        $self->_open($options, @kind) or return undef;
        return $self unless exists $options->{Listen};
        return $self->listen($options->{Listen}) || $self->_error($! + 0, "$!");
    }
    return $self->_error(Errno::EINVAL, 'Cannot determine remote port')
        unless $peer->{port} || $kind[0] != SOCK_STREAM;
    my @addresses = _addresses_of($peer->{host}, $options->{MultiHomed})
        or return $self->_error(Errno::EINVAL, "Bad hostname '$peer->{host}'");
    for my $address (@addresses) {
        $self->_open($options, @kind) or return undef;
        return $self if $self->connect($peer->{port} || 0, $address);
    }
    return $self->_error($! + 0, $@);
}

sub connect {
    my ($self, @address) = @_;
    return $self->SUPER::connect(@address == 1 ? @address : pack_sockaddr_in(@address));
}

sub bind {
    my ($self, @address) = @_;
    return $self->SUPER::bind(@address == 1 ? @address : pack_sockaddr_in(@address));
}

sub _port_in    { $_[0] ? (unpack_sockaddr_in $_[0])[0] : undef }
sub _address_in { $_[0] ? (unpack_sockaddr_in $_[0])[1] : undef }
sub _host_in    { $_[0] ? inet_ntoa(_address_in($_[0])) : undef }

sub sockaddr { _address_in($_[0]->sockname) }
sub sockport { _port_in($_[0]->sockname) }
sub sockhost { _host_in($_[0]->sockname) }
sub peeraddr { _address_in($_[0]->peername) }
sub peerport { _port_in($_[0]->peername) }
sub peerhost { _host_in($_[0]->peername) }

1;
