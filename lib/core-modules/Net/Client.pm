# perl-ts's own base class of Net::SMTP, Net::POP3 and Net::FTP: it connects and reads the greeting.
package Net::Client;

use strict;
use warnings;
use Carp           ();
use IO::Socket::IP ();
use MIME::Base64   ();
use Net::Cmd;

our @ISA = qw(Net::Cmd IO::Socket::IP);

my $DEFAULT_TIMEOUT = 120;

sub can_inet6 {'IO::Socket::IP'}
sub can_ssl   {''}
sub host      { ${ *{ $_[0] } }{net_client_host} }

sub starttls { Carp::croak('SSL is not supported: IO::Socket::SSL needs XS') }

# A constructor takes the host first, or as the option Host.
sub _options { @_ % 2 ? (@_[ 1 .. $#_ ], Host => $_[0]) : @_ }

# Tries each host in turn. On failure, returns nothing and leaves the reason in $@.
sub _connect {
    my ($class, $options, $default_port, $default_hosts) = @_;
    $class->starttls if $options->{SSL};
    my $hosts = $options->{Host} // $default_hosts;
    $@ = "$class: no host to connect to";
    for my $host (ref $hosts ? @$hosts : $hosts) {
        my $family = $options->{Domain} || $options->{Family};
        my $self   = $class->IO::Socket::IP::new(
            PeerAddr => $host,
            PeerPort => $options->{Port} || $default_port,
            Proto    => 'tcp',
            Timeout  => $options->{Timeout} // $DEFAULT_TIMEOUT,
            $family ? (Family => $family) : (),
            map { $options->{$_} ? ($_ => $options->{$_}) : () } qw(LocalAddr LocalPort),
        ) or next;
        ${*$self}{net_client_host} = $host;
        $self->debug($options->{Debug});
        return $self->response == CMD_OK ? $self : $self->_give_up;
    }
    return;
}

sub quit {
    my ($self) = @_;
    $self->_ask(CMD_OK, 'QUIT');
    return $self->close;
}

sub _give_up {
    my ($self) = @_;
    my $reason = ref($self) . ': ' . $self->code . ' ' . $self->message;
    $self->close;
    $@ = $reason;
    return;
}

sub _hmac_md5 {
    my ($key, $text) = @_;
    require Digest::MD5;
    $key = pack 'a64', length $key > 64 ? Digest::MD5::md5($key) : $key;
    my $inner = Digest::MD5::md5(($key ^ "\x36" x 64) . $text);
    return Digest::MD5::md5_hex(($key ^ "\x5c" x 64) . $inner);
}

# A mechanism is its name, its first message, and a function from a challenge to the answer.
sub _own_mechanism {
    my ($offered, $user, $password) = @_;
    my %is_offered = map { uc() => 1 } split ' ', $offered;
    my @prompted   = ($user, $password);
    return 'CRAM-MD5', '', sub { "$user " . _hmac_md5($password, @_) }
        if $is_offered{'CRAM-MD5'};
    return 'PLAIN', "$user\0$user\0$password", sub { }
        if $is_offered{PLAIN};
    return 'LOGIN', '', sub { shift @prompted }

        if $is_offered{LOGIN};
    Carp::croak("To authenticate by $offered please install Authen::SASL");
}

sub _sasl_mechanism {
    my ($self, $service, $offered, $sasl, $password) = @_;
    if (!ref $sasl) {
        return _own_mechanism($offered, $sasl, $password) unless eval { require Authen::SASL };
        my %answers = (user => $sasl, authname => $sasl, pass => $password);
        $sasl = Authen::SASL->new(callback => \%answers);
    }
    $sasl->mechanism($offered) unless $sasl->mechanism;
    my $client = $sasl->client_new($service, $self->host, 0);
    return $client->mechanism, scalar $client->client_start, sub { $client->client_step(@_) };
}

# The AUTH exchange of RFC 4954 and RFC 5034, for an Authen::SASL object or a user and password.
sub _authenticate {
    my ($self, @arguments) = @_;
    my ($name, $first, $answer) = $self->_sasl_mechanism(@arguments);
    my $encode = sub { MIME::Base64::encode_base64($_[0] // '', '') };
    my @words  = ('AUTH', $name, length $first ? $encode->($first) : ());
    while ($self->_ask(CMD_MORE, @words)) {
        @words = $encode->(scalar $answer->(MIME::Base64::decode_base64(($self->message)[0])));
    }
    return $self->status == CMD_OK;
}

1;
