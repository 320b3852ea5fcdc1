# A diagnostic of a test that is expected to fail. It goes to `todo_output`.
package Test::Builder::TodoDiag;
use strict;
use warnings;
use parent 'Test2::Event::Diag';

our $VERSION = '1.302190';

sub diagnostics { 0 }

sub facet_data {
    my $facets = $_[0]->SUPER::facet_data;
    $_->{debug} = 0 for @{ $facets->{info} };
    return $facets;
}

1;
