# A counter. With one thread, only a signal handler can end a wait for it.
package Thread::Semaphore;

use strict;
use warnings;
use Carp 'croak';
use Scalar::Util 'looks_like_number';
use threads::shared ();

our $VERSION = '2.13';

sub _is_integer { looks_like_number($_[0]) && $_[0] == int $_[0] }

sub new {
    my ($class, $count) = (@_, 1);
    croak 'Semaphore initializer is not an integer: ' . ($count // 'undef') if !_is_integer($count);
    return bless \$count, $class;
}

sub _amount {
    my ($method, $amount) = (@_, 1);
    return $amount if _is_integer($amount) && $amount >= 1;
    croak "Argument to semaphore method '$method' is not a positive integer: "
        . ($amount // 'undef');
}

sub _try_down {
    my ($self, $amount) = @_;
    return !1 if $$self < $amount;
    $$self -= $amount;
    return 1;
}

sub up         { my $self = shift; $$self += _amount(up         => @_) }
sub down_force { my $self = shift; $$self -= _amount(down_force => @_) }
sub down_nb    { shift->_try_down(_amount(down_nb => @_)) }

sub down_timed {
    my ($self, $timeout, @amount) = @_;
    _amount(down_timed => $timeout);
    return $self->_try_down(_amount(down_timed => @amount));
}

sub down {
    my ($self, @amount) = @_;
    sleep 1 until $self->_try_down(_amount(down => @amount));
    return 1;
}

1;
