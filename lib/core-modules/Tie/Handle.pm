# A base class for tied handles that builds printing out of WRITE and getc out of READ.
package Tie::Handle;

use strict;
use warnings::register;
use Carp ();

our $VERSION = '4.3';

# Programs have long expected Tie::StdHandle to come with this module.
require Tie::StdHandle;

sub new {
    my $class = shift;
    return $class->TIEHANDLE(@_);
}

sub TIEHANDLE {
    my $class = shift;
    Carp::croak("$class doesn't define a TIEHANDLE method") if $class->can('new') == \&new;
    warnings::warnif("WARNING: calling ${class}->new since ${class}->TIEHANDLE is missing");
    return $class->new(@_);
}

sub _require_method {
    my ($self, $basis, $wanted) = @_;
    return if $self->can($basis) != __PACKAGE__->can($basis);
    Carp::croak(ref($self) . " doesn't define a $wanted method");
}

sub PRINT {
    my $self = shift;
    _require_method($self, WRITE => 'PRINT');
    my $text = join($, // '', @_) . ($\ // '');
    return $self->WRITE($text, length $text, 0);
}

sub PRINTF {
    my ($self, $format, @values) = @_;
    _require_method($self, WRITE => 'PRINTF');
    my $text = sprintf $format, @values;
    return $self->WRITE($text, length $text, 0);
}

sub GETC {
    my $self = shift;
    _require_method($self, READ => 'GETC');
    $self->READ(my $character, 1);
    return $character;
}

sub READLINE { Carp::croak(ref($_[0]) . " doesn't define a READLINE method") }
sub READ     { Carp::croak(ref($_[0]) . " doesn't define a READ method") }
sub WRITE    { Carp::croak(ref($_[0]) . " doesn't define a WRITE method") }
sub CLOSE    { Carp::croak(ref($_[0]) . " doesn't define a CLOSE method") }

1;
