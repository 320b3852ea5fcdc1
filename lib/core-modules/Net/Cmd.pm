# What protocols of commands and numbered replies (SMTP, FTP, POP3) have in common. It is mixed
# into a socket class, and keeps its state in the socket's glob.
package Net::Cmd;

use strict;
use warnings;
use Carp     ();
use Errno    ();
use Exporter ();
use Symbol   ();

our $VERSION = '3.14';
our @ISA     = ('Exporter');
our @EXPORT  = qw(CMD_INFO CMD_OK CMD_MORE CMD_REJECT CMD_ERROR CMD_PENDING);

use constant {
    CMD_PENDING    => 0,
    CMD_INFO       => 1,
    CMD_OK         => 2,
    CMD_MORE       => 3,
    CMD_REJECT     => 4,
    CMD_ERROR      => 5,
    DEF_REPLY_CODE => 421,
};

my $READ_SIZE = 65536;
my %debug_level_of_class;

sub _class_debug_level {
    my ($class) = @_;
    require mro;
    my ($level) = grep {defined} @debug_level_of_class{ @{ mro::get_linear_isa($class) } };
    return $level // 0;
}

sub debug {
    Carp::croak('usage: $obj->debug([LEVEL])') if @_ > 2;
    my ($self, @level) = @_;
    my $slot     = ref $self ? \${*$self}{net_cmd_debug} : \$debug_level_of_class{$self};
    my $previous = $$slot || 0;
    $$slot = $level[0] // _class_debug_level(ref $self || $self) if @level;
    return $previous;
}

sub debug_text { $_[2] }

sub debug_print {
    my ($self, $is_outgoing, $text) = @_;
    print STDERR $self, $is_outgoing ? '>>> ' : '<<< ', $self->debug_text($is_outgoing, $text);
}

sub message {
    my ($self) = @_;
    my $lines = ${*$self}{net_cmd_resp} or return;
    return wantarray ? @$lines : join '', @$lines;
}

sub code   { ${ *{ $_[0] } }{net_cmd_code} // $_[0]->DEF_REPLY_CODE }
sub status { substr $_[0]->code, 0, 1 }
sub ok     { $_[0]->code > 0 && $_[0]->code < 400 }

sub set_status {
    my ($self, $code, $text) = @_;
    @{*$self}{qw(net_cmd_code net_cmd_resp)} = ($code, ref $text ? $text : [ $text // () ]);
    return 1;
}

sub unsupported {
    $_[0]->set_status(580, 'Unsupported command');
    return 0;
}

sub _report_failure {
    my ($self, $reason) = @_;
    my $message = '[' . ref($self) . "] $reason";
    $self->set_status($self->DEF_REPLY_CODE, $message);
    Carp::carp($message) if $self->debug;
    return;
}

sub _set_status_closed  { $_[0]->_report_failure('Connection closed') }
sub _set_status_timeout { $_[0]->_report_failure('Timeout') }

sub _hang_up {
    my ($self) = @_;
    $self->close if defined fileno $self;
    $self->_set_status_closed;
    return;
}

# Waits until the socket is 'readable' or 'writable'. On failure, sets the status.
sub _wait_until {
    my ($self, $state) = @_;
    return $self->_hang_up unless defined fileno $self;
    vec(my $bits = '', fileno $self, 1) = 1;
    while (1) {
        my ($read, $write) = $state eq 'readable' ? ($bits, undef) : (undef, $bits);
        my $ready = select $read, $write, undef, $self->timeout || undef;
        return 1 if $ready > 0;
        last     if $ready == 0 || $! != Errno::EINTR;
    }
    $self->_set_status_timeout;
    return;
}

sub _write_all {
    my ($self, $bytes) = @_;
    utf8::downgrade($bytes, 1) or utf8::encode($bytes);
    local $SIG{PIPE} = 'IGNORE';
    for (my $offset = 0; $offset < length $bytes;) {
        $self->_wait_until('writable') or return;
        my $count = syswrite $self, $bytes, length($bytes) - $offset, $offset;
        return $self->_hang_up if !defined $count && $! != Errno::EINTR;
        $offset += $count // 0;
    }
    return 1;
}

sub command {
    my ($self, @words) = @_;
    $self->dataend if defined ${*$self}{net_cmd_last_ch};
    return $self unless @words;

    # A line break in an argument would start a second command.
    my $line = join(' ', map {tr/\r\n/  /r} @words) . "\r\n";
    $self->debug_print(1, $line) if $self->debug;
    $self->set_status('000');
    $self->_write_all($line);
    return $self;
}

sub getline {
    my ($self) = @_;
    my $lines  = ${*$self}{net_cmd_lines} //= [];
    until (@$lines) {
        $self->_wait_until('readable') or return undef;
        my $partial = \(${*$self}{net_cmd_partial} //= '');
        my $count   = sysread $self, $$partial, $READ_SIZE, length $$partial;
        next if !defined $count && $! == Errno::EINTR;
        return scalar $self->_hang_up unless $count;
        my @pieces = split /\r?\n/, $$partial, -1;
        $$partial = pop @pieces;
        push @$lines, map {"$_\n"} @pieces;
    }
    return shift @$lines;
}

sub ungetline {
    my ($self, $line) = @_;
    unshift @{ ${*$self}{net_cmd_lines} }, $line;
}

# Takes the code off the front of the caller's line.
sub parse_response {
    return $_[1] =~ s/\A(\d{3})(.?)// ? ($1, $2 eq '-') : ();
}

sub response {
    my ($self) = @_;
    $self->set_status($self->DEF_REPLY_CODE);
    my ($code, $continues) = (undef, 1);
    while ($continues) {
        my $line = $self->getline // return CMD_ERROR;
        $self->debug_print(0, $line) if $self->debug;
        ($code, $continues) = $self->parse_response($line);
        if (!defined $code) {
            Carp::carp("$self: response(): parse error in '$line'") if $self->debug;
            $self->ungetline($line);
            return CMD_ERROR;
        }
        ${*$self}{net_cmd_code} = $code;
        push @{ ${*$self}{net_cmd_resp} }, $line;
    }
    return substr $code, 0, 1;
}

# Sends a command, and tells whether its reply is of the given class.
sub _ask {
    my ($self, $expected, @words) = @_;
    return $self->command(@words)->response == $expected;
}

# A line of a dot-terminated reply: '' for the dot itself, undef for a failure.
sub _data_line {
    my ($self) = @_;
    my $line = $self->getline // return undef;
    $self->debug_print(0, $line) if $self->debug & 4;
    return $line =~ /\A\.\r?\n/ ? '' : $line =~ s/\A\.(?=\.)//r;
}

sub read_until_dot {
    my ($self, $handle) = @_;
    my @lines;
    while (length(my $line = $self->_data_line // return undef)) {
        if ($handle) { print {$handle} $line or return undef }
        else         { push @lines, $line }
    }
    return \@lines;
}

sub _joined { join '', @_ == 1 && ref $_[0] ? @{ $_[0] } : @_ }

sub rawdatasend {
    my ($self, @data) = @_;
    my $text = _joined(@data);
    if ($self->debug) { $self->debug_print(1, "$_\n") for split /\r?\n/, $text }
    return scalar $self->_write_all($text);
}

sub datasend {
    my ($self, @data) = @_;
    my $text = _joined(@data);
    return 1 if $text eq '';

    # The character sent last decides whether a leading "\n" or "." needs a partner.
    my $previous = ${*$self}{net_cmd_last_ch} // "\n";
    $text = $previous . $text;
    $text =~ s/(?<=[^\r])\n/\r\n/g;
    $text =~ s/\n\./\n../g;
    ${*$self}{net_cmd_last_ch} = substr $text, -1;
    return Net::Cmd::rawdatasend($self, substr $text, 1);
}

sub dataend {
    my ($self) = @_;
    my $last = delete ${*$self}{net_cmd_last_ch} // "\n";
    $self->debug_print(1, ".\n") if $self->debug;
    $self->_write_all(($last eq "\n" ? '' : "\r\n") . ".\r\n") or return undef;
    return $self->response == CMD_OK;
}

sub tied_fh {
    my ($self) = @_;
    my $handle = Symbol::gensym();
    tie *$handle, 'Net::Cmd::DataHandle', $self;
    return $handle;
}

# The handle that tied_fh gives: one block of data, in either direction, up to its dot.
package Net::Cmd::DataHandle;

sub TIEHANDLE { bless { connection => $_[1], unread => '' }, $_[0] }

sub _read_more {
    my ($self) = @_;
    return 0 if $self->{ended};
    my $line = $self->{connection}->_data_line;
    $self->{unread} .= $line // '';
    return !($self->{ended} = !length $line);
}

sub EOF { $_[0]{unread} eq '' && !$_[0]->_read_more }

sub READLINE {
    my ($self) = @_;
    if (wantarray) {
        1 while $self->_read_more;
        return split /^/, substr $self->{unread}, 0, length $self->{unread}, '';
    }
    return $self->EOF ? undef : substr $self->{unread}, 0, 1 + index($self->{unread}, "\n"), '';
}

sub READ {
    my ($self, undef, $size, $offset) = @_;
    1 while length $self->{unread} < $size && $self->_read_more;
    my $piece = substr $self->{unread}, 0, $size, '';
    $_[1] = $offset ? pack("a$offset", $_[1] // '') . $piece : $piece;
    return length $piece;
}

sub PRINT {
    my ($self, @data) = @_;
    $self->{is_sending} = 1;
    return $self->{connection}->datasend(join '', @data);
}

sub PRINTF {
    my ($self, $format, @values) = @_;
    return $self->PRINT(sprintf $format, @values);
}

sub CLOSE { delete $_[0]{is_sending} ? $_[0]{connection}->dataend : 1 }

1;
