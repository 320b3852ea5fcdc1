# perl-ts's own base class of Net::SMTP, Net::POP3 and Net::FTP: it connects and reads the greeting.
package Net::Client;

use strict;
use warnings;
use Carp ();
use IO::Socket::IP ();
use MIME::Base64 ();
use Net::Cmd;

our @ISA = qw(Net::Cmd IO::Socket::IP);

my $DEFAULT_TIMEOUT = 120;

sub can_inet6 { 'IO::Socket::IP' }
sub can_ssl   { '' }
sub host      { ${ *{ $_[0] } }{net_client_host} }

sub starttls { Carp::croak('To use SSL please install IO::Socket::SSL') }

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

sub _give_up {
    my ($self) = @_;
    my $reason = ref($self) . ': ' . $self->code . ' ' . $self->message;
    $self->close;
    $@ = $reason;
    return;
}

# The AUTH exchange of RFC 4954 and RFC 5034. $sasl is an Authen::SASL object, or a user name.
sub _authenticate {
    my ($self, $service, $mechanisms, $sasl, $password) = @_;
    if (!ref $sasl) {
        if (!eval { require Authen::SASL }) {
            $self->set_status(500, ["Need MIME::Base64 and Authen::SASL todo auth"]);
            return 0;
        }
        my %answers = (user => $sasl, authname => $sasl, pass => $password);
        $sasl = Authen::SASL->new(callback => \%answers);
    }
    $sasl->mechanism($mechanisms) unless $sasl->mechanism;
    my $client = $sasl->client_new($service, $self->host, 0);
    my $encode = sub { MIME::Base64::encode_base64($_[0] // '', '') };
    my $first  = $client->client_start;
    my @words  = ('AUTH', $client->mechanism, length $first ? $encode->($first) : ());
    while ($self->_ask(CMD_MORE, @words)) {
        my $challenge = MIME::Base64::decode_base64(($self->message)[0]);
        @words = $encode->(scalar $client->client_step($challenge));
    }
    return $self->status == CMD_OK;
}

1;
