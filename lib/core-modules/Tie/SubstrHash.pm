# A hash of limited size whose keys and values have fixed lengths.
package Tie::SubstrHash;

use strict;
use warnings;
use Carp qw(croak);

our $VERSION = '1.01';

sub TIEHASH {
    my ($class, $key_length, $value_length, $capacity) = @_;
    return bless {
        key_length   => $key_length,
        value_length => $value_length,
        capacity     => $capacity,
        entries      => {},
    }, $class;
}

sub _checked_key {
    my ($self, $key) = @_;
    croak qq{Key "$key" is not $self->{key_length} characters long}
        if length $key != $self->{key_length};
    return $key;
}

sub STORE {
    my ($self, $key, $value) = @_;
    my ($entries, $capacity) = @$self{qw(entries capacity)};
    croak "Table is full ($capacity elements)"
        if keys %$entries >= $capacity && !exists $entries->{$key};
    croak qq{Value "$value" is not $self->{value_length} characters long}
        if length $value != $self->{value_length};
    return $entries->{ $self->_checked_key($key) } = "$value";
}

sub FETCH    { $_[0]{entries}{ $_[0]->_checked_key($_[1]) } }
sub EXISTS   { exists $_[0]{entries}{ $_[0]->_checked_key($_[1]) } }
sub DELETE   { delete $_[0]{entries}{ $_[0]->_checked_key($_[1]) } }
sub CLEAR    { $_[0]{entries} = {} }
sub FIRSTKEY { keys %{ $_[0]{entries} }; scalar each %{ $_[0]{entries} } }
sub NEXTKEY  { scalar each %{ $_[0]{entries} } }

1;
