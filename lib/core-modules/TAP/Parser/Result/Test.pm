# A line that starts with "ok" or "not ok".
package TAP::Parser::Result::Test;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

__PACKAGE__->_deprecate(actual_passed => 'is_actual_ok', todo_failed => 'todo_passed');

sub ok           { $_[0]{ok} }
sub number       { $_[0]{test_num} }
sub description  { $_[0]{description} }
sub directive    { $_[0]{directive} }
sub explanation  { $_[0]{explanation} }
sub is_actual_ok { $_[0]{ok} !~ /not/ }
sub is_ok        { $_[0]->is_unplanned ? () : $_[0]->has_todo || $_[0]->is_actual_ok }
sub todo_passed  { $_[0]->has_todo && $_[0]->is_actual_ok }

sub is_unplanned {
    my ($self, @value) = @_;
    return $self->{unplanned} || '' unless @value;
    $self->{unplanned} = !!$value[0];
    return $self;
}

sub as_string {
    my ($self) = @_;
    my @words = ($self->ok, $self->number, $self->description || ());
    push @words, '#', $self->directive, $self->explanation if $self->directive;
    return "@words";
}

1;
