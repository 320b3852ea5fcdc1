# The records of a file as an array. Only their offsets are held in memory, so any size will do.
package Tie::File;

use strict;
use warnings;
use Carp  qw(croak);
use Fcntl qw(O_ACCMODE O_CREAT O_RDONLY O_RDWR LOCK_EX);

our $VERSION = '1.06';

my $BLOCK = 1 << 16;

sub TIEARRAY {
    my ($class, $file, @options) = @_;
    croak "usage: tie \@array, $class, filename, [option => value]..." if @options % 2;
    my %given = @options;
    my $self  = bless { autochomp => 1, autodefer => 1, map { s/^-//r => $given{$_} } keys %given },
        $class;
    $self->{recsep} //= $/ // "\n";
    croak "Empty record separator not supported by $class" if $self->{recsep} eq '';
    my $mode = $self->{mode} // O_CREAT | O_RDWR;
    $self->{read_only} = ($mode & O_ACCMODE) == O_RDONLY;

    if (ref $file || ref \$file eq 'GLOB') {
        seek $file, 0, 0 or croak "Tie::File needs a seekable filehandle: $!";
        $self->{fh} = $file;
    }
    else {
        sysopen $self->{fh}, $file, $mode, 0666 or return;
        binmode $self->{fh}, $self->{discipline} // ':raw';
        $self->{is_ours} = 1;
    }
    @$self{qw(offsets deferred)} = ([0], {});
    return $self;
}

# Extends {offsets} as far as the end of record $index, or of the file. True if that record exists.
sub _reach {
    my ($self,   $index)   = @_;
    my ($handle, $offsets) = @$self{qw(fh offsets)};
    return 1 if defined $index && $index < $#$offsets;
    return 0 if $self->{complete};
    local ($/, $.) = $self->{recsep};
    seek $handle, $offsets->[-1], 0;
    while (defined(my $record = readline $handle)) {
        push @$offsets, tell $handle;
        $self->{unterminated} = $self->_terminated($record) ne $record;
        return 1 if defined $index && $index < $#$offsets;
    }
    $self->{complete} = 1;
    return 0;
}

sub _terminated {
    my ($self, $record) = @_;
    $record //= '';
    return $record =~ /\Q$self->{recsep}\E\z/ ? $record : $record . $self->{recsep};
}

sub FETCH {
    my ($self, $index) = @_;
    my $record = $self->{deferred}{$index};
    if (!defined $record) {
        $self->_reach($index) or return undef;
        local ($/, $.) = $self->{recsep};
        seek $self->{fh}, $self->{offsets}[$index], 0;
        $record = $self->_terminated(scalar readline $self->{fh});
    }
    return $self->{autochomp} ? substr $record, 0, -length $self->{recsep} : $record;
}

sub FETCHSIZE {
    my ($self) = @_;
    $self->_reach(undef);
    my $size = $#{ $self->{offsets} };
    $_ >= $size and $size = $_ + 1 for keys %{ $self->{deferred} };
    return $size;
}

sub _write_at {
    my ($self, $offset, $text) = @_;
    local ($,, $\);
    seek $self->{fh}, $offset, 0 and print { $self->{fh} } $text or die "Couldn't write record: $!";
    return;
}

# Moves everything from $start on by $distance bytes, a block at a time, from the end that is safe.
sub _move_tail {
    my ($self, $start, $distance) = @_;
    my ($handle, $end) = ($self->{fh}, $self->{offsets}[-1]);
    my @blocks = map { $start + $_ * $BLOCK } 0 .. ($end - $start - 1) / $BLOCK;
    for my $offset ($start == $end ? () : $distance > 0 ? reverse @blocks : @blocks) {
        seek $handle, $offset, 0;
        read $handle, my $text, $end - $offset < $BLOCK ? $end - $offset : $BLOCK;
        $self->_write_at($offset + $distance, $text);
    }
    return;
}

# Replaces $count records from $index on, first padding the file with empty ones if it is shorter.
sub _replace {
    my ($self, $index, $count, @records) = @_;
    die "Couldn't write record: the file is open for reading only" if $self->{read_only};
    $self->_reach(undef);
    my ($handle, $offsets, $separator) = @$self{qw(fh offsets recsep)};
    if (delete $self->{unterminated}) {
        $self->_write_at($offsets->[-1], $separator);
        $offsets->[-1] += length $separator;
    }
    my $size = $#$offsets;
    ($index, @records) = ($size, ('') x ($index - $size), @records) if $index > $size;
    $count   = $size - $index if $index + $count > $size;
    @records = map { $self->_terminated($_) } @records;

    my ($start, $old_end) = @$offsets[ $index, $index + $count ];
    my $end      = $start;
    my $is_utf8  = grep { $_ eq 'utf8' } PerlIO::get_layers($handle);
    my @new_ends = map  { utf8::encode($_) if $is_utf8; $end += length } my @copies = @records;
    my $distance = $end - $old_end;
    $self->_move_tail($old_end, $distance) if $distance;
    $self->_write_at($start, join '', @records);
    seek $handle, 0, 1;
    $_ += $distance for $distance ? @$offsets[ $index + $count + 1 .. $size ] : ();
    splice @$offsets, $index + 1, $count, @new_ends;
    truncate $handle, $offsets->[-1] if $distance < 0;
    return;
}

sub STORE {
    my ($self, $index, $record) = @_;
    return $self->{deferred}{$index} = $self->_terminated($record) if $self->{deferring};
    return $self->_replace($index, 1, $record);
}

sub SPLICE {
    my ($self, $index, $count, @records) = @_;
    $self->_write_deferred;
    my $size = $self->FETCHSIZE;
    $index //= 0;
    croak "Modification of non-creatable array value attempted, subscript $index"
        if $index < -$size;
    $index += $size if $index < 0;
    $index = $size if $index > $size;
    my $left = $size - $index;
    $count = !defined $count
        || $count > $left ? $left : $count >= 0 ? $count : -$count > $left ? 0 : $left + $count;
    my @removed = defined wantarray ? map { $self->FETCH($index + $_) } 0 .. $count - 1 : ();
    $self->_replace($index, $count, @records);
    return wantarray ? @removed : $removed[-1];
}

sub STORESIZE {
    my ($self, $wanted) = @_;
    my $size = $self->FETCHSIZE;
    if    ($wanted < $size) { $self->SPLICE($wanted) }
    elsif ($wanted > $size) { $self->STORE($wanted - 1, '') }
    return;
}

sub DELETE {
    my ($self, $index) = @_;
    my $record = $self->FETCH($index) // return undef;
    $index == $self->FETCHSIZE - 1 ? $self->STORESIZE($index) : $self->STORE($index, '');
    return $record;
}

sub PUSH    { my $self = shift; $self->SPLICE($self->FETCHSIZE, 0, @_); $self->FETCHSIZE }
sub UNSHIFT { my $self = shift; $self->SPLICE(0, 0, @_); $self->FETCHSIZE }
sub POP     { $_[0]->FETCHSIZE ? scalar $_[0]->SPLICE(-1, 1) : undef }
sub SHIFT   { scalar $_[0]->SPLICE(0, 1) }
sub CLEAR   { $_[0]->STORESIZE(0) }
sub EXISTS  { $_[1] < $_[0]->FETCHSIZE }
sub EXTEND  { }

# Each run of neighbouring records is written at once.
sub _write_deferred {
    my ($self) = @_;
    my $deferred = $self->{deferred};
    for my $first (sort { $a <=> $b } keys %$deferred) {
        my @run;
        push @run, delete $deferred->{ $first + @run } while exists $deferred->{ $first + @run };
        $self->_replace($first, scalar @run, @run) if @run;
    }
    return;
}

sub defer   { $_[0]{deferring} = 1 }
sub flush   { $_[0]->_write_deferred; $_[0]{deferring} = 0 }
sub discard { $_[0]{deferred} = {}; $_[0]{deferring} = 0 }

sub _setting {
    my ($name, $self, @value) = @_;
    my $previous = $self->{$name};
    $self->{$name} = $value[0] if @value;
    return $previous;
}

sub autochomp { _setting(autochomp => @_) }
sub autodefer { _setting(autodefer => @_) }
sub offset    { $_[1] == 0 || $_[0]->_reach($_[1] - 1) ? $_[0]{offsets}[ $_[1] ] : undef }

# Another process may have changed the file while we waited.
sub flock {
    my ($self, $operation) = @_;
    my $locked = CORE::flock $self->{fh}, $operation // LOCK_EX;
    @$self{qw(offsets complete unterminated)} = ([0]) if $locked;
    return $locked;
}

sub DESTROY {
    my ($self) = @_;
    $self->_write_deferred if $self->{deferred};
    close $self->{fh}      if $self->{is_ours} && $self->{fh};
}

1;
