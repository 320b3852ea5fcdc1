# The base class of socket handles. Each address family has a subclass, which supplies `configure`.
package IO::Socket;

use strict;
use Carp ();
use Errno ();
use Exporter ();
use IO::Handle;
use Socket;

our $VERSION   = '1.49';
our @ISA       = ('IO::Handle');
our @EXPORT_OK = ('sockatmark');
our $errstr;

my %class_of_domain;

sub import {
    my ($class, @names) = @_;
    my $caller = caller;
    Exporter::export(__PACKAGE__, $caller, 'sockatmark') if grep { $_ eq 'sockatmark' } @names;
    my @from_socket = grep { $_ ne 'sockatmark' } @names;
    Exporter::export('Socket', $caller, @from_socket) if @from_socket || !@names;
}

sub register_domain {
    my ($class, $domain) = @_;
    $class_of_domain{$domain} = $class;
}

sub new {
    my ($class, %options) = @_;
    my $self = $class->SUPER::new;
    $self->autoflush(1);
    ${*$self}{io_socket_timeout} = delete $options{Timeout};
    return %options ? $self->configure(\%options) : $self;
}

sub configure {
    my ($self, $options) = @_;
    my $domain = delete $options->{Domain}
        // Carp::croak('IO::Socket: Cannot configure a generic socket');
    my $class = $class_of_domain{$domain} // Carp::croak('IO::Socket: Unsupported socket domain');
    Carp::croak("IO::Socket: Cannot configure socket in domain '$domain'")
        if ref $self ne __PACKAGE__;
    return bless($self, $class)->configure($options);
}

# Reports a failure in $@ and $errstr, and keeps $! as it is.
sub _fail {
    my ($self, $message) = @_;
    $errstr = $@ = $message;
    return undef;
}

sub _remember_kind {
    my ($self, @kind) = @_;
    @{*$self}{qw(io_socket_domain io_socket_type io_socket_proto)} = @kind;
    delete ${*$self}{io_socket_proto} unless $kind[2];
    return $self;
}

sub socket {
    my ($self, $domain, $type, $protocol) = @_;
    CORE::socket($self, $domain, $type, $protocol) or return undef;
    return $self->_remember_kind($domain, $type, $protocol);
}

sub socketpair {
    my ($class, $domain, $type, $protocol) = @_;
    my @ends = ($class->new, $class->new);
    CORE::socketpair($ends[0], $ends[1], $domain, $type, $protocol) or return;
    return map { $_->_remember_kind($domain, $type, $protocol) } @ends;
}

# Waits, for no longer than the timeout, until the socket can be read or written.
sub _await {
    my ($self, $method) = @_;
    require IO::Select;
    $! = 0;
    return 1 if IO::Select->new($self)->$method(${*$self}{io_socket_timeout});
    $! ||= Errno::ETIMEDOUT;
    return 0;
}

sub _connect_within_timeout {
    my ($self, $address) = @_;
    return $self if CORE::connect($self, $address);
    return $self->_fail("connect: $!") unless $!{EINPROGRESS};
    $self->_await('can_write') or return $self->_fail('connect: timeout');
    return $self if CORE::connect($self, $address) || $!{EISCONN};
    return $self->_fail("connect: $!");
}

sub connect {
    my ($self, $address) = @_;
    if (${*$self}{io_socket_timeout} && $self->blocking) {
        $self->blocking(0);
        my $result = $self->_connect_within_timeout($address);
        { local $!; $self->blocking(1) }
        return $result;
    }
    return $self if CORE::connect($self, $address) || $!{EINPROGRESS};
    return $self->_fail("connect: $!");
}

sub bind {
    my ($self, $address) = @_;
    return CORE::bind($self, $address) ? $self : undef;
}

sub listen {
    my ($self, $backlog) = @_;
    return CORE::listen($self, $backlog && $backlog > 0 ? $backlog : 5) ? $self : undef;
}

sub accept {
    my ($self, $class) = @_;
    my $timeout = ${*$self}{io_socket_timeout};
    if (defined $timeout && !$self->_await('can_read')) {
        $self->_fail('accept: timeout');
        return;
    }
    my $connection = ($class || $self)->new(Timeout => $timeout);
    my $peer       = CORE::accept($connection, $self) or return;
    _remember_kind($connection, @{*$self}{qw(io_socket_domain io_socket_type io_socket_proto)});
    return wantarray ? ($connection, $peer) : $connection;
}

sub close {
    my ($self) = @_;
    delete ${*$self}{io_socket_peername};
    return $self->SUPER::close;
}

sub shutdown {
    my ($self, $how) = @_;
    delete ${*$self}{io_socket_peername};
    return CORE::shutdown($self, $how);
}

sub sockname  { getsockname $_[0] }
sub connected { getpeername $_[0] }

# For a datagram socket, the peer is whoever was last heard from or written to.
sub peername { ${ *{ $_[0] } }{io_socket_peername} ||= getpeername $_[0] }

sub send {
    my ($self, $message, $flags, $to) = @_;
    $flags ||= 0;
    return CORE::send($self, $message, $flags) if !defined $to && defined getpeername $self;
    $to //= ${*$self}{io_socket_peername} // Carp::croak('send: Cannot determine peer address');
    my $sent = CORE::send($self, $message, $flags, $to);
    ${*$self}{io_socket_peername} = $to if defined $sent;
    return $sent;
}

sub recv {
    my ($self, undef, $length, $flags) = @_;
    return ${*$self}{io_socket_peername} = CORE::recv($self, $_[1] = '', $length, $flags || 0);
}

sub setsockopt {
    my ($self, $level, $name, $value) = @_;
    return CORE::setsockopt($self, $level, $name, $value);
}

sub getsockopt {
    my ($self, $level, $name) = @_;
    my $packed = CORE::getsockopt($self, $level, $name);
    return defined $packed && length $packed == 4 ? unpack('i', $packed) : $packed;
}

sub sockopt {
    my ($self, $name, @value) = @_;
    return $self->setsockopt(SOL_SOCKET, $name, @value) if @value;
    return $self->getsockopt(SOL_SOCKET, $name);
}

sub sockatmark { Carp::croak('IO::Socket::atmark not implemented on this architecture') }
sub atmark     { sockatmark($_[0]) }

sub timeout {
    my ($self, @new) = @_;
    my $old = ${*$self}{io_socket_timeout};
    ${*$self}{io_socket_timeout} = defined $new[0] ? 0 + $new[0] : undef if @new;
    return $old;
}

sub sockdomain { ${ *{ $_[0] } }{io_socket_domain} //= $_[0]->sockopt(SO_DOMAIN) }
sub socktype   { ${ *{ $_[0] } }{io_socket_type}   //= $_[0]->sockopt(SO_TYPE) }
sub protocol   { ${ *{ $_[0] } }{io_socket_proto}  //= $_[0]->sockopt(SO_PROTOCOL) }

require IO::Socket::INET;
require IO::Socket::UNIX;

1;
