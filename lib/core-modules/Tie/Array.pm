# Base classes for tied arrays. Tie::Array builds the list operations out of FETCH, STORE,
# FETCHSIZE and STORESIZE; Tie::StdArray is a working array.
package Tie::Array;

use strict;
use Carp ();

our $VERSION = '1.07';

sub DESTROY { }
sub EXTEND  { }
sub CLEAR   { $_[0]->STORESIZE(0) }
sub SHIFT   { scalar $_[0]->SPLICE(0, 1) }

sub UNSHIFT {
    my $self = shift;
    return scalar $self->SPLICE(0, 0, @_);
}

sub PUSH {
    my $self = shift;
    my $size = $self->FETCHSIZE;
    $self->STORE($size++, $_) for @_;
    return $size;
}

sub POP {
    my $self = shift;
    my $size = $self->FETCHSIZE or return undef;
    my $last = $self->FETCH($size - 1);
    $self->STORESIZE($size - 1);
    return $last;
}

sub SPLICE {
    my $self   = shift;
    my $size   = $self->FETCHSIZE;
    my $offset = @_ ? shift : 0;
    $offset += $size if $offset < 0;
    my $length = @_ ? shift : $size - $offset;
    $length += $size - $offset if $length < 0;

    my @removed = map { scalar $self->FETCH($offset + $_) } 0 .. $length - 1;
    $offset = $size           if $offset > $size;
    $length = $size - $offset if $offset + $length > $size;

    my $growth = @_ - $length;
    my @tail   = $offset + $length .. $size - 1;
    if ($growth > 0) {
        $self->EXTEND($size + $growth);
        $self->STORE($_ + $growth, scalar $self->FETCH($_)) for reverse @tail;
    }
    elsif ($growth < 0) {
        $self->STORE($_ + $growth, scalar $self->FETCH($_)) for @tail;
        $self->STORESIZE($size + $growth);
    }
    $self->STORE($offset++, $_) for @_;
    return wantarray ? @removed : $removed[-1];
}

sub EXISTS { Carp::croak(ref($_[0]) . " doesn't define an EXISTS method") }
sub DELETE { Carp::croak(ref($_[0]) . " doesn't define a DELETE method") }

package Tie::StdArray;

our @ISA = ('Tie::Array');

sub TIEARRAY  { bless [], $_[0] }
sub FETCH     { $_[0][ $_[1] ] }
sub STORE     { $_[0][ $_[1] ] = $_[2] }
sub EXISTS    { exists $_[0][ $_[1] ] }
sub DELETE    { delete $_[0][ $_[1] ] }
sub FETCHSIZE { scalar @{ $_[0] } }
sub STORESIZE { $#{ $_[0] } = $_[1] - 1 }
sub CLEAR     { @{ $_[0] } = () }
sub PUSH      { my $self = shift; push @$self, @_ }
sub UNSHIFT   { my $self = shift; unshift @$self, @_ }
sub POP       { pop @{ $_[0] } }
sub SHIFT     { shift @{ $_[0] } }

sub SPLICE {
    my $self   = shift;
    my $offset = @_ ? shift : 0;
    return splice @$self, $offset if !@_;
    my $length = shift;
    return splice @$self, $offset, $length, @_;
}

1;
