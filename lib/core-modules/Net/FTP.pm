# A client for FTP (RFC 959, with the IPv6 commands of RFC 2428).
package Net::FTP;

use strict;
use warnings;
use Carp           qw(carp croak);
use IO::Socket::IP ();
use Net::Client    ();
use Net::Cmd;
use Net::Config;
use Net::FTP::dataconn ();
use Socket             ();

our $VERSION = '3.14';
our @ISA     = ('Net::Client');

my $DEFAULT_BLOCK_SIZE = 10240;

sub _state { ${ *{ $_[0] } }{net_ftp} //= { type => 'A' } }

sub new {
    my $class   = shift;
    my %options = Net::Client::_options(@_);
    croak 'Net::FTP cannot go through a firewall'
        if $options{Firewall} || $ENV{FTP_FIREWALL} || $NetConfig{ftp_firewall};
    my $self = (ref $class || $class)->_connect(\%options, 21, []) or return undef;
    $self->_state->{block_size} = abs($options{BlockSize} || $DEFAULT_BLOCK_SIZE);
    $self->passive($options{Passive} // $ENV{FTP_PASSIVE} // $NetConfig{ftp_int_passive});
    $self->hash($options{Hash});
    return $self;
}

# The middle lines of a long reply need not start with its code.
sub parse_response {
    my $open = \$_[0]->_state->{open_code};
    my ($code, $mark) = $_[1] =~ /\A(\d{3})([- ]?)/;
    return defined $$open ? ($$open, 1) : () if !defined $code || $code ne ($$open // $code);
    substr $_[1], 0, length "$code$mark", '';
    $$open = $mark eq '-' ? $code : undef;
    return $code, defined $$open;
}

sub debug_text { $_[2] =~ s/\A((?:PASS|ACCT|RESP) ).*/$1..../ir }

sub login {
    my ($self, $user, $password, $account) = @_;
    if (!defined $user) {
        require Net::Netrc;
        my $entry = Net::Netrc->lookup($self->host);
        ($user, $password, $account) = $entry->lpa if $entry;
    }
    $user ||= 'anonymous';
    my $status = $self->quot(USER => $user);
    if ($status == CMD_MORE) {
        $password //= 'anonymous@' if $user =~ /\A(?:anonymous|ftp)\z/;
        if (!defined $password) {
            require Net::Netrc;
            my $entry = Net::Netrc->lookup($self->host, $user);
            (undef, $password, $account) = $entry->lpa if $entry;
        }
        $status = $self->quot(PASS => $password // '');
    }
    $status = $self->quot(ACCT => $account) if $status == CMD_MORE && defined $account;
    return $status == CMD_OK;
}

sub quot {
    my ($self, $command, @words) = @_;
    return $self->command(uc $command, @words)->response;
}

sub site        { shift->quot(SITE => @_) }
sub account     { shift->_ask(CMD_OK,   ACCT => @_) }
sub delete      { shift->_ask(CMD_OK,   DELE => @_) }
sub cdup        { shift->_ask(CMD_OK,   'CDUP') }
sub alloc       { $_[0]->_ask(CMD_OK,   ALLO => $_[1], defined $_[2] ? (R => $_[2]) : ()) }
sub rename      { $_[0]->_ask(CMD_MORE, RNFR => $_[1]) && $_[0]->_ask(CMD_OK, RNTO => $_[2]) }
sub ascii       { shift->type('A') }
sub binary      { shift->type('I') }
sub unique_name { $_[0]->_state->{unique_name} }
sub restart { $_[0]->_state->{offset} = $_[1]; undef }
sub passive { @_ > 1 ? $_[0]->_state->{passive} = $_[1] : $_[0]->_state->{passive} }

# Returns the previous type.
sub type {
    my ($self, $type, @details) = @_;
    my $previous = $self->_state->{type};
    return $previous unless defined $type;
    $self->_ask(CMD_OK, TYPE => $type, @details) or return undef;
    $self->_state->{type} = uc $type;
    return $previous;
}

sub hash {
    my ($self, $handle, $bytes) = @_;
    return $self->_state->{hash} =
        $handle ? [ ref $handle ? $handle : \*STDERR, $bytes || 1024 ] : [ \*STDERR, 0 ];
}

sub cwd {
    my ($self, $folder) = @_;
    $folder = '/' unless defined $folder && $folder =~ /\S/;
    return $folder eq '..' ? $self->cdup : $self->_ask(CMD_OK, CWD => $folder);
}

sub _quoted_path { $_[0]->message =~ /"((?:[^"]|"")*)"/ ? $1 =~ s/""/"/gr     : $_[1] }
sub pwd          { $_[0]->_ask(CMD_OK, 'PWD')           ? $_[0]->_quoted_path : undef }

sub mkdir {
    my ($self, $path, $with_parents) = @_;
    if ($with_parents) {
        $self->_ask(CMD_OK, MKD => substr $path, 0, $-[0]) while $path =~ m{(?<=[^/])/+(?=[^/])}g;
    }
    return $self->_quoted_path($path) if $self->_ask(CMD_OK, MKD => $path);
    return undef unless $with_parents;

    # It is no failure if the folder was there already.
    my @refusal = ($self->code, [ $self->message ]);
    my $here    = $self->pwd;
    return $path if defined $here && $self->cwd($path) && $self->cwd($here);
    $self->set_status(@refusal);
    return undef;
}

sub rmdir {
    my ($self, $folder, $with_contents) = @_;
    return 1 if $self->_ask(CMD_OK, RMD => $folder);
    return undef unless $with_contents;
    for my $name (grep { !/\A\.\.?\z/ } map {s{.*/}{}sr} @{ $self->ls($folder) // return undef }) {
        $self->delete("$folder/$name") || $self->rmdir("$folder/$name", 1) or return undef;
    }
    return $self->_ask(CMD_OK, RMD => $folder);
}

sub size { $_[0]->_ask(CMD_OK, SIZE => $_[1]) && $_[0]->message =~ /(\d+)\s*\z/ ? $1 : undef }

sub mdtm {
    my ($self, $path) = @_;
    $self->_ask(CMD_OK, MDTM => $path) or return undef;
    my ($year, $month, @rest) = $self->message =~ /(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/
        or return undef;
    require Time::Local;
    return Time::Local::timegm_modern(reverse(@rest), $month - 1, $year);
}

sub feature {
    my ($self, $name) = @_;
    my $features = $self->_state->{features} //=
        [ $self->_ask(CMD_OK, 'FEAT') ? map {/\A\s+(.*\S)/} $self->message : () ];
    return grep {/\A\Q$name\E\b/i} @$features;
}

sub supported {
    my ($self, $command) = @_;
    return $self->_state->{supports}{ uc $command } //= $self->feature($command)
        || $self->_ask(CMD_OK, HELP => uc $command) && $self->message !~ /unimplemented/i ? 1 : 0;
}

sub _is_ipv6 { $_[0]->sockdomain != Socket::AF_INET() }

# These four prepare the next transfer.
sub pasv { $_[0]->_is_ipv6 ? $_[0]->epsv : $_[0]->_offer(PASV => qr/((?:\d+,){4}(\d+),(\d+))/) }
sub epsv { $_[0]->_offer(EPSV => qr/\((\D{3}()(\d+)\D)\)/) }
sub port { $_[0]->_listen($_[0]->_is_ipv6 ? 'EPRT' : 'PORT', $_[1]) }
sub eprt { $_[0]->_listen(EPRT => $_[1]) }

sub _offer {
    my ($self, $command, $pattern) = @_;
    $self->_ask(CMD_OK, $command) or return undef;
    my ($address, $high, $low) = $self->message =~ $pattern or return undef;
    $self->_state->{channel} = { port => 256 * ($high || 0) + $low };
    return $address;
}

sub _listen {
    my ($self, $command, $address) = @_;
    my $listener;
    if (!defined $address) {
        $listener = IO::Socket::IP->new(
            LocalHost => $self->sockhost,
            Listen    => 1,
            Timeout   => $self->timeout
        ) or return undef;
        my ($host, $port) = ($listener->sockhost, $listener->sockport);
        $address =
            $command eq 'PORT'
            ? join(',', split(/\./, $host), $port >> 8, $port & 255)
            : join('|', '', $self->_is_ipv6 ? 2 : 1, $host, $port, '');
    }
    $self->_state->{channel} = { listener => $listener };
    return $self->_ask(CMD_OK, $command, $address);
}

# Sends a command that moves data, and returns the connection for it. If the caller has prepared
# the transfer, the connection is the caller's business and only success is returned.
sub _transfer {
    my ($self, $command, @path) = @_;
    my $state       = $self->_state;
    my $is_prepared = $state->{channel};
    $is_prepared || ($self->passive ? $self->pasv : $self->port) or return undef;
    my ($channel, $offset) = delete @$state{qw(channel offset)};

    # The host that a reply to PASV names is ignored: it may be private, or a third party's.
    my $socket;
    if (!$is_prepared && $channel->{port}) {
        $socket = IO::Socket::IP->new(
            PeerHost => $self->peerhost,
            PeerPort => $channel->{port},
            Timeout  => $self->timeout
        ) or return undef;
    }
    return undef if $offset && !$self->_ask(CMD_MORE, REST => $offset);
    $self->_ask(CMD_INFO, $command, grep {defined} @path) or return undef;
    $self->_note_unique_name if $command eq 'STOU';
    return 1                 if $is_prepared;
    $socket //= $channel->{listener}->accept // return undef;
    return Net::FTP::dataconn->_adopt($socket, $self, $state->{type} eq 'A');
}

sub _note_unique_name {
    my ($self) = @_;
    $self->_state->{unique_name} = $1
        if $self->message =~ /(?:FILE:|unique file name:)\s*([^\s)]+)/i;
}

sub nlst { shift->_transfer(NLST => @_) }
sub list { shift->_transfer(LIST => @_) }
sub retr { shift->_transfer(RETR => @_) }
sub stor { shift->_transfer(STOR => @_) }
sub stou { shift->_transfer(STOU => @_) }
sub appe { shift->_transfer(APPE => @_) }

sub _fresh_transfer {
    my ($self, @command) = @_;
    delete $self->_state->{channel};
    return $self->_transfer(@command);
}

sub _listing {
    my ($self, @command) = @_;
    my $data = $self->_fresh_transfer(@command) or return;
    my $text = '';
    while ($data->read(my $block, $self->_state->{block_size})) { $text .= $block }
    $data->close or return;
    my @lines = split /\r?\n/, $text;
    return wantarray ? @lines : \@lines;
}

sub ls  { shift->_listing(NLST => @_) }
sub dir { shift->_listing(LIST => @_) }

sub _is_handle { ref $_[0] || ref \$_[0] eq 'GLOB' }

# Moves blocks from $read to $write, which take a block as `read` and `print` do, and ends the
# transfer.
sub _pump {
    my ($self, $data, $read, $write) = @_;
    my ($marks, $bytes_per_mark) = @{ $self->_state->{hash} };
    my ($count, $unmarked)       = (undef, 0);
    local ($\, $,);
    while ($count = $read->(my $block, $self->_state->{block_size})) {
        $write->($block) or undef $count, last;
        next unless $bytes_per_mark;
        print {$marks} '#' x (($unmarked += $count) / $bytes_per_mark);
        $unmarked %= $bytes_per_mark;
    }
    print {$marks} "\n" if $bytes_per_mark;
    return $data->close if defined $count;
    $data->abort;
    return 0;
}

sub get {
    my ($self, $remote, $local, $offset) = @_;
    $local //= $remote =~ s{.*/}{}sr;
    $self->restart($offset) if $offset;
    my $mode = $self->_state->{offset} ? '>>' : '>';
    my $data = $self->_fresh_transfer(RETR => $remote) or return undef;
    my $file = _is_handle($local) ? $local : undef;
    if (!$file && !open $file, $mode, $local) {
        carp "Cannot open Local file $local: $!\n";
        $data->abort;
        return undef;
    }
    binmode $file if $self->type ne 'A';
    $self->_pump($data, sub { $data->read(@_) }, sub { print {$file} @_ }) or return undef;
    return _is_handle($local) || close $file ? $local : undef;
}

sub _store {
    my ($self, $command, $local, $remote) = @_;
    my $file = _is_handle($local) ? $local : undef;
    croak 'Must specify remote filename with stream input' if $file && !defined $remote;
    $remote //= $local =~ s{.*/}{}sr;
    if (!$file && !open $file, '<', $local) {
        carp "Cannot open Local file $local: $!\n";
        return undef;
    }
    binmode $file if $self->type ne 'A';
    my $data = $self->_fresh_transfer($command, $remote) or return undef;
    $self->_pump($data, sub { read $file, $_[0], $_[1] }, sub { $data->write($_[0], length $_[0]) })
        or return undef;
    return $remote if $command ne 'STOU';
    $self->_note_unique_name;
    return $self->unique_name // $remote;
}

sub put        { shift->_store(STOR => @_) }
sub put_unique { shift->_store(STOU => @_) }
sub append     { shift->_store(APPE => @_) }

# An interrupted transfer has a reply of its own, before that to ABOR.
sub abort {
    my ($self) = @_;
    $self->command('ABOR');
    my $data = $self->_state->{transfer};
    $data->close if $data;
    return $self->response == CMD_OK;
}

for my $method (qw(authorize pasv_xfer pasv_xfer_unique pasv_wait prot stoptls)) {
    no strict 'refs';
    *$method = sub { croak "Net::FTP::$method is not implemented" };
}

1;
