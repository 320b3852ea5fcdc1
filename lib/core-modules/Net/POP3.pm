# A client for POP3 (RFC 1939).
package Net::POP3;

use strict;
use warnings;
use Net::Client ();
use Net::Cmd;
use Net::Config;

our $VERSION = '3.14';
our @ISA     = ('Net::Client');

sub new {
    my $class   = shift;
    my %options = Net::Client::_options(@_);
    $options{LocalPort} //= $options{ResvPort};
    my $self = (ref $class || $class)->_connect(\%options, 110, $NetConfig{pop3_hosts})
        or return undef;
    ${*$self}{net_pop3_banner} = $self->message;
    return $self;
}

# Replies have no numbers, so they are given those of their SMTP counterparts.
sub parse_response {
    return 200, 0 if $_[1] =~ s/\A\+OK\s*//i;
    return 300, 0 if $_[1] =~ s/\A\+\s*//;
    $_[1] =~ s/\A-ERR\s*//i;
    return 500, 0;
}

sub debug_text { $_[2] =~ s/\A((?:PASS|RPOP) ).*/$1..../ir }
sub banner     { ${ *{ $_[0] } }{net_pop3_banner} }
sub user       { shift->_ask(CMD_OK, USER => @_) ? 1 : undef }
sub reset      { shift->_ask(CMD_OK, 'RSET') }
sub delete     { shift->_ask(CMD_OK, DELE => @_) }
sub pass       { $_[0]->_ask(CMD_OK, PASS => $_[1]) ? $_[0]->_message_count : undef }

sub _message_count {
    my ($self)  = @_;
    my ($count) = $self->message =~ /(\d+)\s+message/i;
    return ($count // ($self->popstat)[0]) || '0E0';
}

sub _credentials {
    my ($self, $user, $password) = @_;
    return $user, $password if defined $password;
    require Net::Netrc;
    $user ||= getpwuid($>) || $ENV{NAME} || $ENV{USER} || $ENV{LOGNAME};
    my $entry = Net::Netrc->lookup($self->host, $user) || Net::Netrc->lookup($self->host);
    return $user, $entry && $entry->password // '';
}

sub login {
    my ($self, @given)    = @_;
    my ($user, $password) = $self->_credentials(@given);
    return $self->user($user) && $self->pass($password);
}

sub apop {
    my ($self, @given) = @_;
    my ($stamp) = $self->banner =~ /(<.*>)/ or return undef;
    my ($user, $password) = $self->_credentials(@given);
    require Digest::MD5;
    $self->_ask(CMD_OK, APOP => $user, Digest::MD5::md5_hex($stamp . $password)) or return undef;
    return $self->_message_count;
}

sub auth {
    my ($self, @credentials) = @_;
    return $self->_authenticate(pop3 => $self->capa->{SASL} || 'CRAM-MD5', @credentials);
}

sub _lines { $_[0]->_ask(CMD_OK, @_[ 1 .. $#_ ]) ? $_[0]->read_until_dot : undef }

# The words of a reply that match a pattern.
sub _fields {
    my ($self, $pattern, @command) = @_;
    return $self->_ask(CMD_OK, @command) ? $self->message =~ $pattern : ();
}

# A fact about one message, or a hash of that fact about each.
sub _listing {
    my ($self, $command, @number) = @_;
    return +($self->_fields(qr/\d+\s+(\S+)/, $command, @number))[0] // undef if @number;
    my $lines = $self->_lines($command) or return undef;
    return { map {/(\d+)\s+(\S+)/} @$lines };
}

sub list    { shift->_listing(LIST => @_) }
sub uidl    { shift->_listing(UIDL => @_) }
sub top     { $_[0]->_lines(TOP => $_[1], $_[2] || 0) }
sub get     { $_[0]->_ask(CMD_OK, RETR => $_[1]) ? $_[0]->read_until_dot($_[2]) : undef }
sub getfh   { $_[0]->_ask(CMD_OK, RETR => $_[1]) ? $_[0]->tied_fh : undef }
sub last    { ($_[0]->_fields(qr/(\d+)/, 'LAST'))[0] }
sub popstat { $_[0]->_fields(qr/(\d+)\D+(\d+)/, 'STAT') }
sub ping    { $_[0]->_fields(qr/(\d+)\D+(\d+)/, PING => $_[1]) }

sub capa {
    my ($self) = @_;
    my %capabilities = map { /(\S+)\s*(.*)/ ? (uc $1, $2) : () } @{ $self->_lines('CAPA') // [] };
    $capabilities{APOP} = 1 if $self->banner =~ /<.*>/;
    return ${*$self}{net_pop3_capabilities} = \%capabilities;
}

sub capabilities { ${ *{ $_[0] } }{net_pop3_capabilities} // $_[0]->capa }

1;
