# A message for the standard error.
package Test2::Event::Diag;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Util::HashBase qw(message);

our $VERSION = '1.302190';

sub init        { $_[0]{message} //= 'undef' }
sub summary     { $_[0]{message} }
sub diagnostics { 1 }

sub facet_data {
    my ($self) = @_;
    my $info = { tag => 'DIAG', debug => 1, details => $self->{message} };
    return { %{ $self->common_facet_data }, info => [$info] };
}

1;
