# A client for SMTP (RFC 5321) and its common extensions.
package Net::SMTP;

use strict;
use warnings;
use Carp        ();
use Net::Client ();
use Net::Cmd;
use Net::Config;

our $VERSION = '3.14';
our @ISA     = ('Net::Client');

my %BODY_TYPE = (7 => '7BIT', 8 => '8BITMIME', binary => 'BINARYMIME');

sub _xtext { $_[0] =~ s/([^!-~]|[+=])/sprintf '+%02X', ord $1/ger }

# The options of `mail`, in the order sent: the extension each needs, and its wording.
my @MAIL_OPTIONS = (
    [ Size        => 'SIZE',       sub { sprintf 'SIZE=%d', $_ } ],
    [ Return      => 'DSN',        sub { uc eq 'FULL' ? 'RET=FULL' : 'RET=HDRS' } ],
    [ Bits        => undef,        sub { 'BODY=' . ($BODY_TYPE{$_} // '7BIT') } ],
    [ Transaction => 'CHECKPOINT', sub { 'TRANSID=' . $_[0]->_address($_) } ],
    [ Envelope    => 'DSN',        sub { 'ENVID=' . _xtext($_) } ],
    [ ENVID       => 'DSN',        sub {"ENVID=$_"} ],
    [ AUTH        => 'AUTH',       sub {"AUTH=$_"} ],
    [ XVERP       => 'XVERP',      sub {'XVERP'} ],
);
my @RECIPIENT_OPTIONS = (
    [ Notify => 'DSN', sub { 'NOTIFY=' . uc join ',', @$_ } ],
    [ ORcpt  => 'DSN', sub {"ORCPT=$_"} ],
);

sub new {
    my $class   = shift;
    my %options = Net::Client::_options(@_);
    my $self    = (ref $class || $class)->_connect(\%options, 25, $NetConfig{smtp_hosts})
        or return undef;
    ${*$self}{net_smtp_exact_addr} = $options{ExactAddresses};
    ${*$self}{net_smtp_banner}     = ($self->message)[0];
    return $self if exists $options{SendHello} && !$options{SendHello};
    return $self->hello($options{Hello}) ? $self : scalar $self->_give_up;
}

sub banner { ${ *{ $_[0] } }{net_smtp_banner} }
sub domain { ($_[0]->banner =~ /(\S+)/)[0] }

sub hello {
    my ($self, $domain) = @_;
    $domain ||= 'localhost.localdomain';
    if ($self->_ask(CMD_OK, EHLO => $domain)) {
        ${*$self}{net_smtp_esmtp} =
            { map { /([-\w]+)\b[= \t]*(.*)/ ? (uc $1, $2) : () } $self->message };
    }
    elsif ($self->status != CMD_ERROR || !$self->_ask(CMD_OK, HELO => $domain)) {
        return undef;
    }
    return (($self->message)[0] =~ /(\S+)/)[0] || 1;
}

# The parameters of an extension, or undef if the server lacks it. A code and message may follow,
# to become the status in that case.
sub supports {
    my ($self, $extension, @status) = @_;
    my $parameters = (${*$self}{net_smtp_esmtp} // {})->{ uc $extension };
    $self->set_status(@status) if @status && !defined $parameters;
    return $parameters // ();
}

sub _require_extension {
    my ($self, $extension, $command) = @_;
    return scalar $self->supports($extension, 500, ["Command unknown: '$command'"]);
}

sub etrn {
    my ($self, @domain) = @_;
    return
        defined $self->_require_extension(ETRN => 'ETRN') && $self->_ask(CMD_OK, ETRN => @domain);
}

sub auth {
    my ($self, @credentials) = @_;
    my $mechanisms = $self->_require_extension(AUTH => 'AUTH') // return;
    return $self->_authenticate(smtp => $mechanisms, @credentials);
}

sub _address {
    my ($self, $address) = @_;
    $address //= '';
    my $bracketed = ${*$self}{net_smtp_exact_addr} ? qr/\A\s*(<.*>)\s*\z/s : qr/(<[^>]*>)/;
    return $1 if $address =~ $bracketed;
    $address =~ s/\A\s+|\s+\z//g unless ${*$self}{net_smtp_exact_addr};
    return "<$address>";
}

sub _parameters {
    my ($self, $method, $known, %options) = @_;
    return unless %options;
    if (!${*$self}{net_smtp_esmtp}) {
        Carp::carp("Net::SMTP::$method: ESMTP not supported by host - options discarded :-(");
        return;
    }
    my @words;
    for my $option (@$known) {
        my ($name, $extension, $wording) = @$option;
        local $_ = delete $options{$name} // next;
        $extension //= $_ eq 'binary' ? 'BINARYMIME' : '8BITMIME';
        if (defined $self->supports($extension)) { push @words, $wording->($self) }
        else { Carp::carp("Net::SMTP::$method: $extension option not supported by host") }
    }
    Carp::carp("Net::SMTP::$method: unknown option(s) @{[ sort keys %options ]} - ignored")
        if %options;
    return @words;
}

sub _start_message {
    my ($self, $command, $sender, @options) = @_;
    my @parameters = $self->_parameters(mail => \@MAIL_OPTIONS, @options);
    ${*$self}{net_smtp_is_binary} = grep { $_ eq 'BODY=BINARYMIME' } @parameters;
    return $self->_ask(CMD_OK, $command, 'FROM:' . $self->_address($sender), @parameters);
}

sub mail          { shift->_start_message(MAIL => @_) }
sub send          { shift->_start_message(SEND => $_[0]) }
sub send_or_mail  { shift->_start_message(SOML => $_[0]) }
sub send_and_mail { shift->_start_message(SAML => $_[0]) }

sub recipient {
    my ($self, @addresses) = @_;
    my %options    = ref $addresses[-1] eq 'HASH' ? %{ pop @addresses } : ();
    my $skip_bad   = delete $options{SkipBad};
    my @parameters = $self->_parameters(recipient => \@RECIPIENT_OPTIONS, %options);
    my @accepted;
    for my $address (@addresses) {
        if ($self->_ask(CMD_OK, RCPT => 'TO:' . $self->_address($address), @parameters)) {
            push @accepted, $address;
        }
        elsif (!$skip_bad) { return 0 }
    }
    return $skip_bad ? @accepted : 1;
}

sub to  { shift->recipient(@_) }
sub cc  { shift->recipient(@_) }
sub bcc { shift->recipient(@_) }

sub data {
    my ($self, @data) = @_;
    if (${*$self}{net_smtp_is_binary}) {
        Carp::carp('Net::SMTP::data: CHUNKING extension in use, must call bdat instead');
        return;
    }
    return $self->_ask(CMD_MORE, 'DATA') && (!@data || $self->datasend(@data) && $self->dataend);
}

sub datafh { $_[0]->data ? $_[0]->tied_fh : undef }

sub _send_chunk {
    my ($self, $data, @last) = @_;
    if (!${*$self}{net_smtp_is_binary}) {
        Carp::carp("Net::SMTP::bdat: CHUNKING extension is not in use, call data instead");
        return;
    }
    utf8::downgrade($data, 1) or utf8::encode($data);
    return $self->command(BDAT => length $data, @last)->rawdatasend($data)
        && $self->response == CMD_OK;
}

sub bdat     { $_[0]->_send_chunk($_[1]) }
sub bdatlast { $_[0]->_send_chunk($_[1], 'LAST') }

sub reset  { shift->_ask(CMD_OK, 'RSET') }
sub verify { shift->_ask(CMD_OK, VRFY => @_) }
sub expand { $_[0]->_ask(CMD_OK, EXPN => @_[ 1 .. $#_ ]) ? $_[0]->message : () }
sub help   { $_[0]->_ask(CMD_OK, HELP => @_[ 1 .. $#_ ]) ? scalar $_[0]->message : undef }

1;
