# Tells child processes that their parent has finished.
package Test2::Event::Waiting;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Util::HashBase;

our $VERSION = '1.302190';

sub global  { 1 }
sub summary { 'IPC is waiting for children to finish...' }

sub facet_data {
    my ($self) = @_;
    my $info = { tag => 'INFO', debug => 0, details => $self->summary };
    return { %{ $self->common_facet_data }, info => [$info] };
}

1;
