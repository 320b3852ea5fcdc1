# Base classes for tied hashes. Tie::Hash supplies defaults; Tie::StdHash is a working hash, and
# Tie::ExtraHash is one whose object is [\%storage, @arguments_of_tie].
package Tie::Hash;

use strict;
use warnings::register;
use Carp ();

our $VERSION = '1.06';

sub new {
    my $class = shift;
    return $class->TIEHASH(@_);
}

sub TIEHASH {
    my $class       = shift;
    my $constructor = $class->can('new');
    Carp::croak("$class doesn't define a TIEHASH method")
        if !$constructor || $constructor == \&new;
    warnings::warnif("WARNING: calling ${class}->new since ${class}->TIEHASH is missing");
    return $class->new(@_);
}

sub EXISTS { Carp::croak(ref($_[0]) . " doesn't define an EXISTS method") }

sub CLEAR {
    my $self = shift;
    my @keys;
    for (my $key = $self->FIRSTKEY(@_); defined $key; $key = $self->NEXTKEY(@_, $key)) {
        push @keys, $key;
    }
    $self->DELETE(@_, $_) for @keys;
    return;
}

package Tie::StdHash;

sub TIEHASH  { bless {}, $_[0] }
sub FETCH    { $_[0]{ $_[1] } }
sub STORE    { $_[0]{ $_[1] } = $_[2] }
sub EXISTS   { exists $_[0]{ $_[1] } }
sub DELETE   { delete $_[0]{ $_[1] } }
sub CLEAR    { %{ $_[0] } = () }
sub SCALAR   { scalar %{ $_[0] } }
sub FIRSTKEY { keys %{ $_[0] }; each %{ $_[0] } }
sub NEXTKEY  { each %{ $_[0] } }

package Tie::ExtraHash;

sub TIEHASH {
    my ($class, @extra) = @_;
    return bless [ {}, @extra ], $class;
}

sub FETCH    { Tie::StdHash::FETCH($_[0][0], $_[1]) }
sub STORE    { Tie::StdHash::STORE($_[0][0], $_[1], $_[2]) }
sub EXISTS   { Tie::StdHash::EXISTS($_[0][0], $_[1]) }
sub DELETE   { Tie::StdHash::DELETE($_[0][0], $_[1]) }
sub CLEAR    { Tie::StdHash::CLEAR($_[0][0]) }
sub SCALAR   { Tie::StdHash::SCALAR($_[0][0]) }
sub FIRSTKEY { Tie::StdHash::FIRSTKEY($_[0][0]) }
sub NEXTKEY  { Tie::StdHash::NEXTKEY($_[0][0]) }

1;
