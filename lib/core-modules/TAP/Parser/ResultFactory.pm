# Gives each token the class of its type.
package TAP::Parser::ResultFactory;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

my %class_of_type;

for my $name (qw(Bailout Comment Plan Pragma Test Unknown Version YAML)) {
    require "TAP/Parser/Result/$name.pm";
    __PACKAGE__->register_type(lc $name, "TAP::Parser::Result::$name");
}

sub register_type {
    my ($self, $type, $class) = @_;
    $class_of_type{$type} = $class;
    return $self;
}

sub class_for {
    my ($self, $type) = @_;
    return $class_of_type{$type}
        // $self->_croak("Could not determine class for result type '$type'");
}

sub make_result {
    my ($self, $token) = @_;
    return $self->class_for($token->{type})->new($token);
}

1;
