# An assertion that failed, with its diagnostics.
package Test2::Event::Fail;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Event::Pass;
use Test2::Util::HashBase qw(name info);

our $VERSION = '1.302190';

sub summary          { 'fail' }
sub increments_count { 1 }
sub causes_fail      { @{ $_[0]{amnesty} // [] } ? 0 : 1 }
sub add_info         { &Test2::Event::Pass::add_info }

sub facet_data {
    my $facets = &Test2::Event::Pass::facet_data;
    $facets->{about}{details} = 'fail';
    $facets->{assert}{pass}   = 0;
    return $facets;
}

1;
