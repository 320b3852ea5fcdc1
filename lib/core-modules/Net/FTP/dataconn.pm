# The connection that carries one FTP transfer.
package Net::FTP::dataconn;

use strict;
use warnings;
use parent 'IO::Socket::IP';
use Carp 'croak';
use IO::Select   ();
use Scalar::Util ();

our $VERSION = '3.14';

sub _adopt {
    my ($class, $self, $control, $is_text) = @_;
    ${*$self}{net_ftp} = { control => $control, is_text => $is_text, bytes_read => 0, held => '' };
    Scalar::Util::weaken($control->_state->{transfer} = $self);
    return bless $self, $class;
}

sub _state     { ${ *{ $_[0] } }{net_ftp} }
sub cmd        { $_[0]->_state->{control} }
sub bytes_read { $_[0]->_state->{bytes_read} }
sub abort      { $_[0]->cmd->abort }

sub _wait {
    my ($self, $condition, $timeout) = @_;
    IO::Select->new($self)->$condition($timeout // ($self->cmd->timeout || undef))
        or croak 'Timeout';
}

sub read {
    my ($self, undef, $size, $timeout) = @_;
    my $state = $self->_state;
    $self->_wait(can_read => $timeout);
    my $count = sysread($self, my $block, $size) // return undef;
    $state->{bytes_read} += $count;
    if ($state->{is_text}) {

        # A final CR is held back, as the next block may start with its LF.
        $block = ($state->{held} . $block) =~ s/\r\n/\n/gr;
        $state->{held} = $count && $block =~ s/\r\z// ? "\r" : '';
    }
    $_[1] = $block;
    return $count || length $block;
}

sub write {
    my ($self, $text, $size, $timeout) = @_;
    my $block = substr $text, 0, $size //= length $text;
    my $state = $self->_state;
    if ($state->{is_text} && length $block) {
        $block = substr "$state->{held}$block" =~ s/(?<!\r)\n/\r\n/gr, length $state->{held};
        $state->{held} = $block =~ /\r\z/ ? "\r" : '';
    }
    local $SIG{PIPE} = 'IGNORE';
    while (length $block) {
        $self->_wait(can_write => $timeout);
        substr $block, 0, syswrite($self, $block) // (return undef), '';
    }
    return $size;
}

sub close {
    my ($self) = @_;
    return 1 unless defined fileno $self;
    CORE::close $self;
    delete $self->cmd->_state->{transfer};
    return $self->cmd->response == Net::Cmd::CMD_OK();
}

1;
