# IPv4 and IPv6 sockets, addressed through getaddrinfo.
package IO::Socket::IP;

use strict;
use warnings;
use Carp ();
use Errno ();
use IO::Socket ();
use Socket qw(:DEFAULT :addrinfo IPPROTO_TCP IPPROTO_UDP IPPROTO_IPV6 IPV6_V6ONLY);

our $VERSION = '0.41';
our @ISA     = ('IO::Socket');

my %FLAG_OPTION = (ReuseAddr => SO_REUSEADDR, ReusePort => SO_REUSEPORT, Broadcast => SO_BROADCAST);

sub CAN_DISABLE_V6ONLY { 1 }

sub import {
    my ($class, @names) = @_;
    if (grep { $_ eq '-register' } @names) {
        __PACKAGE__->register_domain($_) for AF_INET, AF_INET6;
    }
    @_ = ($class, grep { $_ ne '-register' } @names);
    goto &IO::Socket::import;
}

sub new {
    my ($class, @options) = @_;
    my %options = @options == 1 ? (PeerHost => @options) : @options;
    return $class->SUPER::new(%options);
}

sub split_addr {
    my (undef, $text) = @_;
    my ($host, $service) = $text =~ /\A\[([^\]]*)\](?::(\S*))?\z/;
    ($host, $service) = $text =~ /\A([^\s:]*):([^\s:]*)\z/ unless defined $host;
    return ($text, undef) unless defined $host;
    return ($host, length $service ? $service : undef);
}

sub join_addr {
    my (undef, $host, $service) = @_;
    $host = "[$host]" if $host =~ /:/;
    return defined $service ? "$host:$service" : $host;
}

sub _hints {
    my ($options) = @_;
    my %hints = (
        flags    => $options->{GetAddrInfoFlags} // 0,
        family   => $options->{Family},
        socktype => $options->{Type},
        protocol => $options->{Proto},
    );
    if (($hints{protocol} // 0) =~ /\D/) {
        my $name = lc $hints{protocol};
        $hints{protocol} = { tcp => IPPROTO_TCP, udp => IPPROTO_UDP }->{$name}
            // getprotobyname($name) // Carp::croak("Unrecognised protocol $options->{Proto}");
    }
    @hints{qw(socktype protocol)} = (SOCK_STREAM, IPPROTO_TCP)
        unless defined $hints{socktype} || defined $hints{protocol};
    return \%hints;
}

# Gives an error and the addresses for one side, Local or Peer; there are none if it is not named.
sub _resolve {
    my ($self, $options, $side) = @_;
    if (my $given = $options->{"${side}AddrInfo"}) {
        ref $given eq 'ARRAY' or Carp::croak("Expected '${side}AddrInfo' to be an ARRAY ref");
        return ('', @$given);
    }
    my $host    = $options->{"${side}Host"}    // $options->{"${side}Addr"};
    my $service = $options->{"${side}Service"} // $options->{"${side}Port"};
    if (defined $host) {
        ($host, my $attached) = $self->split_addr($host);
        $service = $attached // $service;
    }
    my $is_local = $side eq 'Local';
    return '' unless defined $host || defined $service || $is_local && defined $options->{Listen};
    unless ($is_local) {
        defined $host    or Carp::croak("Expected 'PeerHost'");
        defined $service or Carp::croak("Expected 'PeerService'");
    }
    my $hints = _hints($options);
    $hints->{flags} |= AI_PASSIVE if $is_local;
    my ($name, $fallback) = ($service // 0) =~ /\A(.*?)(?:\(([0-9]+)\))?\z/s;
    my @answer = getaddrinfo($host, $name, $hints);
    return $answer[0] && defined $fallback ? getaddrinfo($host, $fallback, $hints) : @answer;
}

sub _socket_options {
    my ($options) = @_;
    my $extra = $options->{Sockopts} // [];
    ref $extra eq 'ARRAY' or Carp::croak("Expected 'Sockopts' to be an ARRAY ref");
    for (@$extra) {
        ref eq 'ARRAY' or Carp::croak('Bad Sockopts item - expected ARRAYref');
        @$_ == 2 || @$_ == 3 or Carp::croak('Bad Sockopts item - expected 2 or 3 elements');
    }
    my @flags = grep { $options->{$_} } sort keys %FLAG_OPTION;
    return [ (map { [ SOL_SOCKET, $FLAG_OPTION{$_} ] } @flags), @$extra ];
}

sub configure {
    my ($self, $options) = @_;
    $options->{Family} //= delete $options->{Domain};
    Carp::croak('Cannot disable the MultiHomed parameter') unless $options->{MultiHomed} // 1;
    my ($local_error, @locals) = $self->_resolve($options, 'Local');
    my ($peer_error,  @peers)  = $self->_resolve($options, 'Peer');
    if ($local_error || $peer_error) {
        $! = Errno::EINVAL;
        return $self->_fail('' . ($local_error || $peer_error));
    }
    Carp::croak('Cannot Listen with a peer address') if @peers && defined $options->{Listen};

    my @plans;
    for my $local (@locals ? @locals : undef) {
        for my $peer (@peers ? @peers : undef) {
            next if $local && $peer && grep { $local->{$_} != $peer->{$_} } qw(family socktype);
            my $kind = $local || $peer || (getaddrinfo('', 0, _hints($options)))[-1];
            push @plans, { %$kind, local => $local && $local->{addr}, peer => $peer && $peer->{addr} };
        }
    }
    ${*$self}{io_socket_ip}
        = { plans => \@plans, options => $options, sockopts => _socket_options($options) };
    return defined $self->_try_plans ? $self : undef;
}

# True when the socket is ready, 0 while it is connecting, and undef after a failure.
sub _try_plan {
    my ($self, $plan) = @_;
    my ($options, $sockopts) = @{ ${*$self}{io_socket_ip} }{qw(options sockopts)};
    $self->socket(@$plan{qw(family socktype protocol)}) or return undef;
    $self->blocking(0) unless $options->{Blocking} // 1;
    $self->setsockopt(@$_[ 0, 1 ], $_->[2] // 1) or return undef for @$sockopts;
    if (defined $options->{V6Only} && $plan->{family} == AF_INET6) {
        $self->setsockopt(IPPROTO_IPV6, IPV6_V6ONLY, $options->{V6Only} ? 1 : 0) or return undef;
    }
    return undef if $plan->{local} && !$self->bind($plan->{local});
    return $self->listen($options->{Listen}) && 1 if defined $options->{Listen};
    return 1 unless $plan->{peer};
    return $self->SUPER::connect($plan->{peer}) && 1 if $self->blocking;
    return CORE::connect($self, $plan->{peer}) || ($!{EINPROGRESS} ? 0 : undef);
}

sub _try_plans {
    my ($self) = @_;
    my $state = ${*$self}{io_socket_ip};
    $! = Errno::EINVAL unless $state->{plan};
    while ($state->{plan} = shift @{ $state->{plans} }) {
        my $result = $self->_try_plan($state->{plan});
        $state->{is_connecting} = defined $result && !$result;
        return $result if defined $result;
    }
    $state->{is_connecting} = 0;
    return $self->_fail("$!");
}

# With no address, goes on with a connection that was begun without blocking.
sub connect {
    my ($self, @address) = @_;
    return $self->SUPER::connect(@address) if @address;
    my $state = ${*$self}{io_socket_ip};
    return $self->connected && 1 unless $state->{is_connecting};
    if (CORE::connect($self, $state->{plan}{peer}) || $!{EISCONN}) {
        $state->{is_connecting} = $! = 0;
        return 1;
    }
    return $self->_try_plans unless $!{EALREADY} || $!{EINPROGRESS};
    $! = Errno::EINPROGRESS;
    return 0;
}

sub connected {
    my ($self) = @_;
    my $state = ${*$self}{io_socket_ip};
    return defined $self->fileno && !($state && $state->{is_connecting}) && getpeername $self;
}

sub _names_in {
    my ($self, $address, $flags, $omit) = @_;
    return unless defined $address;
    $flags |= NI_DGRAM if $self->socktype == SOCK_DGRAM;
    my ($error, @names) = getnameinfo($address, $flags, $omit);
    Carp::croak("getnameinfo - $error") if $error;
    return @names;
}

sub _address_in {
    my ($address) = @_;
    return undef unless defined $address;
    return scalar unpack_sockaddr_in($address) if sockaddr_family($address) == AF_INET;
    return scalar unpack_sockaddr_in6($address);
}

for my $end (qw(sock peer)) {
    my $name    = "${end}name";
    my $numeric = NI_NUMERICHOST | NI_NUMERICSERV;
    my %methods = (
        host_service => sub { $_[0]->_names_in($_[0]->$name, $_[1] ? $numeric : 0, 0) },
        host         => sub { ($_[0]->_names_in($_[0]->$name, $numeric, NIx_NOSERV))[0] },
        port         => sub { ($_[0]->_names_in($_[0]->$name, $numeric, NIx_NOHOST))[1] },
        hostname     => sub { ($_[0]->_names_in($_[0]->$name, 0,        NIx_NOSERV))[0] },
        service      => sub { ($_[0]->_names_in($_[0]->$name, 0,        NIx_NOHOST))[1] },
        addr         => sub { _address_in($_[0]->$name) },
    );
    no strict 'refs';
    *{"$end$_"} = $methods{$_} for keys %methods;
}

sub as_inet {
    my ($self) = @_;
    Carp::croak('Cannot downgrade a non-PF_INET socket to IO::Socket::INET')
        if $self->sockdomain != AF_INET;
    return IO::Socket::INET->new_from_fd($self->fileno, 'r+');
}

1;
