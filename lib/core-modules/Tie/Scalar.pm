# Base classes for tied scalars: Tie::Scalar supplies defaults, Tie::StdScalar a working scalar.
package Tie::Scalar;

use strict;
use warnings::register;
use Carp ();

our $VERSION = '1.06';

sub new {
    my $class = shift;
    return $class->TIESCALAR(@_);
}

sub TIESCALAR {
    my $class       = shift;
    my $constructor = $class->can('new');
    Carp::croak("$class doesn't define a TIESCALAR method") if $class eq __PACKAGE__;
    Carp::croak("$class must define either a TIESCALAR() or a new() method")
        if !$constructor || $constructor == \&new;
    warnings::warnif("WARNING: calling ${class}->new since ${class}->TIESCALAR is missing");
    return $class->new(@_);
}

sub FETCH { Carp::croak(ref($_[0]) . " doesn't define a FETCH method") }
sub STORE { Carp::croak(ref($_[0]) . " doesn't define a STORE method") }

package Tie::StdScalar;

our @ISA = ('Tie::Scalar');

sub TIESCALAR {
    my ($class, $value) = @_;
    return bless \$value, $class;
}

sub FETCH   { ${ $_[0] } }
sub STORE   { ${ $_[0] } = $_[1] }
sub DESTROY { undef ${ $_[0] } }

1;
