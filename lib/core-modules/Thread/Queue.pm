# A queue. With one thread, only a signal handler can end a wait for it.
package Thread::Queue;

use strict;
use warnings;
use Carp 'croak';
use List::Util ();
use Scalar::Util 'looks_like_number';
use threads::shared ();

our $VERSION = '3.14';

sub new {
    my ($class, @items) = @_;
    return bless { queue => \@items }, $class;
}

sub _method { (caller 2)[3] =~ s/.*:://r }

sub _invalid { croak "Invalid '$_[0]' argument (" . ($_[1] // 'undef') . ") to '$_[2]' method" }

sub _index {
    my ($index) = @_;
    return $index if looks_like_number($index) && $index == int $index;
    _invalid(index => $index, _method());
}

sub _count {
    my ($self, $count) = (@_, 1);
    _invalid(count => $count, _method())
        unless looks_like_number($count) && $count == int $count && $count >= 1;
    croak "'count' argument ($count) to '"
        . _method()
        . "' method exceeds queue size limit ($self->{LIMIT})"
        if $self->{LIMIT} && $count > $self->{LIMIT};
    return $count;
}

sub _require_open {
    croak "'" . _method() . "' method called on queue that has been 'end'ed" if $_[0]{ENDED};
}

# One item is returned as a scalar would be, and several as an array would be.
sub _take {
    my ($self, $index, $count) = @_;
    my $queue = $self->{queue};
    my @items = $index < @$queue ? splice @$queue, $index, $count : ();
    return $count == 1 ? $items[0] : @items;
}

sub limit : lvalue { $_[0]{LIMIT} }
sub end            { $_[0]{ENDED} = 1 }
sub pending        { $_[0]{ENDED} && !@{ $_[0]{queue} } ? () : scalar @{ $_[0]{queue} } }
sub peek           { $_[0]{queue}[ @_ > 1 ? _index($_[1]) : 0 ] }

sub enqueue {
    my ($self, @items) = @_;
    $self->_require_open;
    sleep 1 while $self->{LIMIT} && @{ $self->{queue} } >= $self->{LIMIT};
    return push @{ $self->{queue} }, @items;
}

sub dequeue {
    my $self  = shift;
    my $count = $self->_count(@_);
    sleep 1 while @{ $self->{queue} } < $count && !$self->{ENDED};
    return $self->_take(0, $count);
}

sub dequeue_nb {
    my $self = shift;
    return $self->_take(0, $self->_count(@_));
}

sub dequeue_timed {
    my ($self, @arguments) = @_;
    my $timeout = @arguments ? shift @arguments : 0;
    _invalid(timeout => $timeout, 'dequeue_timed') unless looks_like_number($timeout);
    return $self->_take(0, $self->_count(@arguments));
}

sub insert {
    my ($self, $position, @items) = @_;
    $self->_require_open;
    my ($index, $size) = (_index($position), scalar @{ $self->{queue} });
    $index = $index < 0 ? List::Util::max(0, $size + $index) : List::Util::min($index, $size);
    splice @{ $self->{queue} }, $index, 0, @items;
    return;
}

sub extract {
    my $self  = shift;
    my $index = @_ ? _index(shift) : 0;
    my $count = $self->_count(@_);
    $index += @{ $self->{queue} }           if $index < 0;
    ($index, $count) = (0, $count + $index) if $index < 0;
    return                                  if $count <= 0 || $index >= @{ $self->{queue} };
    return $self->_take($index, $count);
}

1;
