# A pipe that becomes a handle on one of its ends, perhaps with a command on the other.
package IO::Pipe;

use strict;
use Carp ();
use IO::Handle;
use Symbol ();

our $VERSION = '1.49';

sub new {
    my ($class, @ends) = @_;
    Carp::croak("usage: $class->([READFH, WRITEFH])") if @ends && @ends != 2;
    @ends = map { IO::Pipe::End->new } 1, 2 unless @ends;
    pipe $ends[0], $ends[1] or return undef;
    my $self = bless Symbol::gensym(), ref $class || $class;
    @{*$self} = @ends;
    return $self;
}

sub handles { @{ *{ $_[0] } } }

sub reader { shift->_become(0, '-|', @_) }
sub writer { shift->_become(1, '|-', @_) }

sub _become {
    my ($self, $index, $mode, @command) = @_;
    $self = $self->new unless ref $self;
    my $end = (splice @{*$self})[$index];
    if (@command) {
        ${*$self}{io_pipe_pid} = open $self, $mode, @command
            or Carp::croak("IO::Pipe: Cannot exec: $!");
    }
    else {
        *$self = *$end{IO};
    }
    return bless $self, ref $end;
}

package IO::Pipe::End;

our @ISA = ('IO::Handle');

# The command's exit status is left in $?, and is no failure to close.
sub close {
    my ($self) = @_;
    my $closed = $self->SUPER::close;
    return $closed || (delete ${*$self}{io_pipe_pid} && !$!);
}

1;
