# Checks whether a host can be reached, by TCP, UDP or the system's ping command.
package Net::Ping;

use strict;
use warnings;
use Carp ();
use Errno ();
use Exporter ();
use IO::Handle ();
use IO::Select ();
use Socket qw(:DEFAULT :addrinfo inet_ntop IPPROTO_IP);
use Time::HiRes ();

our $VERSION   = '2.74';
our @ISA       = ('Exporter');
our @EXPORT    = ('pingecho');
our @EXPORT_OK = ('wakeonlan');

our ($def_timeout, $def_proto, $max_datasize) = (5, 'tcp', 65535);
our ($hires, $source_verify, $pingstring) = (1, 1, "pingschwingping!\n");

my $ECHO_PORT = 7;
my %FAMILY    = (4 => AF_INET, ipv4 => AF_INET, 6 => AF_INET6, ipv6 => AF_INET6);
my @SETTINGS  = qw(proto timeout data_size device tos ttl family);

sub new {
    my ($class, @arguments) = @_;
    my %self;
    if   (ref $arguments[0] eq 'HASH') { %self            = %{ $arguments[0] } }
    else                               { @self{@SETTINGS} = @arguments }
    my $self = bless \%self, ref $class || $class;

    my $protocol = $self{proto} ||= $def_proto;
    Carp::croak(q{Protocol for ping must be "icmp", "icmpv6", "udp", "tcp", "syn", "stream" or "external"})
        if $protocol !~ /\A(?:icmp|icmpv6|udp|tcp|syn|stream|external)\z/;
    Carp::croak("$protocol ping is not implemented: it needs a raw socket") if $protocol =~ /icmp/;
    Carp::croak("The $_ of a ping cannot be set") for grep { $self{$_} } qw(device tos);
    $self{timeout} //= $def_timeout;
    Carp::croak('Default timeout for ping must be greater than 0 seconds') if $self{timeout} <= 0;
    my $smallest = $protocol eq 'udp' ? 1 : 0;
    $self{data_size} //= $smallest;
    Carp::croak("Data for ping must be from $smallest to $max_datasize bytes")
        if $self{data_size} < $smallest || $self{data_size} > $max_datasize;
    $self{port_num} = $self{port} // $ECHO_PORT;
    $self->bind($self{bind}) if $self{bind};
    return $self;
}

sub hires         { $hires         = $_[1] // 1 }
sub source_verify { $source_verify = $_[1] // 1 }
sub time          { $hires ? Time::HiRes::time() : CORE::time() }

sub service_check     { $_[0]{service_check} = $_[1] // 1 }
sub tcp_service_check { shift->service_check(@_) }

sub port_number {
    my ($self, @port) = @_;
    @$self{qw(port_num service_check)} = ($port[0], 1) if @port;
    return $self->{port_num};
}

sub _resolve {
    my ($self, $host, $port, $family) = @_;
    $family ||= $self->{family} || ($host =~ /:/ ? AF_INET6 : AF_INET);
    my %hints = (family => $FAMILY{$family} // $family, socktype => SOCK_STREAM);
    my ($error, $found) = getaddrinfo($host, $port, \%hints);
    return undef if $error;
    my (undef, $ip) = getnameinfo($found->{addr}, NI_NUMERICHOST, NIx_NOSERV);
    return { %$found, host => $host, ip => $ip };
}

sub bind {
    my ($self, $host) = @_;
    Carp::croak('already bound') if $self->{local};
    $self->{local} = $self->_resolve($host, 0) or Carp::croak("nonexistent local address: $host");
    return 1;
}

# Gives a socket that has begun to connect, or nothing with $! set.
sub _dial {
    my ($self, $target, $type) = @_;
    socket my $socket, $target->{family}, $type, 0 or Carp::croak("socket error - $!");
    $socket->blocking(0);
    setsockopt $socket, IPPROTO_IP, IP_TTL, 0 + $self->{ttl} if $self->{ttl};
    if ($self->{local}) {
        CORE::bind $socket, $self->{local}{addr} or Carp::croak("bind error - $!");
    }
    return connect($socket, $target->{addr}) || $!{EINPROGRESS} ? $socket : undef;
}

sub _has_connected {
    my ($socket, $timeout) = @_;
    $! = IO::Select->new($socket)->can_write($timeout)
        ? unpack('i', getsockopt $socket, SOL_SOCKET, SO_ERROR)
        : Errno::ETIMEDOUT;
    return $! == 0;
}

# A refusal comes from the host, so it is up even though the service is not.
sub _refusal_will_do { !$_[0]{service_check} && $!{ECONNREFUSED} }

sub _echoes {
    my ($socket, $message, $timeout) = @_;
    local $SIG{PIPE} = 'IGNORE';
    defined syswrite $socket, $message or return 0;
    my $reply = '';
    while (length $reply < length $message) {
        $! = Errno::ETIMEDOUT;
        IO::Select->new($socket)->can_read($timeout) or return 0;
        sysread $socket, $reply, $max_datasize, length $reply or return 0;
    }
    return $reply eq $message;
}

sub _ping_tcp {
    my ($self, $target, $timeout) = @_;
    my $socket = $self->_dial($target, SOCK_STREAM);
    return $socket && _has_connected($socket, $timeout) || $self->_refusal_will_do;
}

sub _ping_udp {
    my ($self, $target, $timeout) = @_;
    my $socket  = $self->_dial($target, SOCK_DGRAM) or return 0;
    my $message = pack 'C*', map { $_ % 256 } 0 .. $self->{data_size};
    return _echoes($socket, $message, $timeout) || $self->_refusal_will_do;
}

sub _open_stream {
    my ($self, $target, $timeout) = @_;
    if (my $open = $self->{stream}) {
        Carp::croak("Stream pings can't switch hosts") if $open->{ip} ne $target->{ip};
        return $open->{socket};
    }
    my $socket = $self->_dial($target, SOCK_STREAM);
    return undef unless $socket && _has_connected($socket, $timeout);
    $self->{stream} = { ip => $target->{ip}, socket => $socket };
    return $socket;
}

sub _ping_stream {
    my ($self, $target, $timeout) = @_;
    my $socket = $self->_open_stream($target, $timeout);
    return $socket && _echoes($socket, $pingstring, $timeout);
}

sub _ping_syn {
    my ($self, $target, $timeout) = @_;
    my $socket = $self->_dial($target, SOCK_STREAM);
    $self->{failures}{ $target->{host} } = "$!" unless $socket;
    my $now = Time::HiRes::time();
    push @{ $self->{awaited} }, { %$target, socket => $socket, sent => $now, due => $now + $timeout }
        if $socket;
    return !!$socket;
}

sub _ping_external {
    my ($self, $target, $timeout) = @_;
    open my $ping, '-|', 'ping', '-c', 1, '-W', int($timeout) || 1, $target->{ip}
        or Carp::croak("Protocol \"external\" not supported on your system: $!");
    () = <$ping>;
    return CORE::close $ping;
}

sub ping {
    my ($self, $host, $timeout, $family) = @_;
    $host //= $self->{host} // Carp::croak('Usage: $p->ping([ $host [, $timeout [, $family]]])');
    $timeout //= $self->{timeout};
    Carp::croak('Timeout must be greater than 0 seconds') if $timeout <= 0;
    my $target  = $self->_resolve($host, $self->{port_num}, $family) or return;
    my $method  = "_ping_$self->{proto}";
    my $started = $self->time;
    my $is_up   = $self->$method($target, $timeout) ? 1 : 0;
    return wantarray ? ($is_up, $self->time - $started, $target->{ip}) : $is_up;
}

sub open {
    my ($self, $host, $timeout, $family) = @_;
    return unless $self->{proto} eq 'stream';
    my $target = $self->_resolve($host, $self->{port_num}, $family) or return;
    return $self->_open_stream($target, $timeout || $self->{timeout}) ? 1 : 0;
}

# Gives the next host that has answered a "syn" ping.
sub ack {
    my ($self, $host) = @_;
    while (my @probes = grep { !defined $host || $_->{host} eq $host } @{ $self->{awaited} }) {
        my ($soonest) = sort { $a->{due} <=> $b->{due} } @probes;
        my $left      = $soonest->{due} - Time::HiRes::time();
        my ($ready)   = IO::Select->new(map { [ $_->{socket}, $_ ] } @probes)->can_write($left);
        my $probe     = $ready ? $ready->[1] : $soonest;
        $self->{awaited} = [ grep { $_ != $probe } @{ $self->{awaited} } ];
        if (_has_connected($probe->{socket}, 0) || $self->_refusal_will_do) {
            my @answer = ($probe->{host}, Time::HiRes::time() - $probe->{sent}, $probe->{ip});
            return wantarray ? @answer : $answer[0];
        }
        $self->{failures}{ $probe->{host} } = $!{ETIMEDOUT} ? 'Timed out' : "$!";
    }
    return;
}

sub nack { $_[0]{failures}{ $_[1] } }

sub close {
    my ($self) = @_;
    delete @$self{qw(stream awaited)};
    return;
}

sub pingecho {
    my ($host, $timeout) = @_;
    return scalar __PACKAGE__->new('tcp', $timeout)->ping($host);
}

sub wakeonlan {
    my ($mac, $host, $port) = @_;
    my $packet = "\xff" x 6 . pack('H12', $mac =~ tr/0-9a-fA-F//cdr) x 16;
    my $address = inet_aton($host // '255.255.255.255') or return undef;
    socket my $socket, AF_INET, SOCK_DGRAM, 0 or return undef;
    setsockopt $socket, SOL_SOCKET, SO_BROADCAST, 1;
    return send($socket, $packet, 0, pack_sockaddr_in($port || 9, $address)) && 1;
}

1;
