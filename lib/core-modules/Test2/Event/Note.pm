# A message for the standard output.
package Test2::Event::Note;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Util::HashBase qw(message);

our $VERSION = '1.302190';

sub init    { $_[0]{message} //= 'undef' }
sub summary { $_[0]{message} }

sub facet_data {
    my ($self) = @_;
    my $info = { tag => 'NOTE', debug => 0, details => $self->{message} };
    return { %{ $self->common_facet_data }, info => [$info] };
}

1;
