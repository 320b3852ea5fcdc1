# Takes results from whichever of several parsers has one.
package TAP::Parser::Multiplexer;

use strict;
use warnings;
use parent 'TAP::Object';
use IO::Select ();

our $VERSION = '3.44';

sub _initialize {
    my ($self) = @_;
    $self->{entries} = [];
    return $self;
}

sub add {
    my ($self, $parser, $stash) = @_;
    push @{ $self->{entries} }, [ $parser, $stash ];
    return;
}

sub parsers { scalar @{ $_[0]{entries} } }

sub _ready_entry {
    my ($self) = @_;
    my $waiting = IO::Select->new;
    for my $entry (@{ $self->{entries} }) {
        my @handles = $entry->[0]->get_select_handles or return $entry;
        $waiting->add([ $_, $entry ]) for @handles;
    }
    my $ready;
    ($ready) = $waiting->can_read until $ready;
    return $ready->[1];
}

sub next {
    my ($self) = @_;
    return unless $self->parsers;
    my $entry  = $self->_ready_entry;
    my $result = $entry->[0]->next;

    # To the back of the queue, so that a talkative parser cannot starve the others.
    $self->{entries} = [ (grep { $_ != $entry } @{ $self->{entries} }), $result ? $entry : () ];
    return @$entry, $result;
}

1;
