# An error that fails the test file without being an assertion.
package Test2::Event::Exception;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Util::HashBase qw(error);

our $VERSION = '1.302190';

sub init        { $_[0]{error} = "$_[0]{error}" }
sub causes_fail { 1 }
sub diagnostics { 1 }
sub summary     { "Exception: $_[0]{error}" =~ s/\n\z//r }

sub facet_data {
    my ($self) = @_;
    my $error = { tag => 'ERROR', fail => 1, details => $self->{error} };
    return { %{ $self->common_facet_data }, errors => [$error] };
}

1;
