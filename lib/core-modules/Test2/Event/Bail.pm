# The order to stop all testing.
package Test2::Event::Bail;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Util::HashBase qw(reason buffered);

our $VERSION = '1.302190';

sub terminate   { 255 }
sub global      { 1 }
sub causes_fail { 1 }
sub diagnostics { 1 }
sub summary     { 'Bail out!' . ($_[0]{reason} ? "  $_[0]{reason}" : '') }

sub facet_data {
    my ($self) = @_;
    my $control = { global => 1, halt => 1, terminate => 255, details => $self->{reason} };
    return { %{ $self->common_facet_data }, control => $control };
}

1;
