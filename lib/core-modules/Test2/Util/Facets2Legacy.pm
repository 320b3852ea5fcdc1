# The methods of the older event API, worked out from an event's facets.
package Test2::Util::Facets2Legacy;
use strict;
use warnings;
use Carp ();
use Exporter 'import';
use Scalar::Util ();

our $VERSION = '1.302190';

my %FROM_FACETS = (
    causes_fail => sub {
        my ($facets) = @_;
        return 1 if grep { $_->{fail} } @{ $facets->{errors} // [] };
        return 1 if _field($facets, control => 'halt') || _field($facets, control => 'terminate');
        return 0 if @{ $facets->{amnesty} // [] };
        return $facets->{assert} && !$facets->{assert}{pass} ? 1 : 0;
    },
    diagnostics => sub {
        my ($facets) = @_;
        return 1 if @{ $facets->{errors} // [] };
        return (grep { $_->{debug} } @{ $facets->{info} // [] }) ? 1 : 0;
    },
    sets_plan => sub {
        my $plan      = $_[0]{plan} or return;
        my $directive = $plan->{skip} ? 'SKIP' : $plan->{none} ? 'NO PLAN' : undef;
        return $plan->{count} || 0 unless $directive;
        return $plan->{count} || 0, $directive, $plan->{details} // ();
    },
    global           => sub { _field($_[0], control => 'global') || 0 },
    increments_count => sub { $_[0]{assert} ? 1 : 0 },
    no_display       => sub { _field($_[0], about   => 'no_display') || 0 },
    subtest_id       => sub { _field($_[0], parent  => 'hid') },
    summary          => sub { _field($_[0], about   => 'details') || '' },
    terminate        => sub { _field($_[0], control => 'terminate') },
    uuid             => sub { _field($_[0], about   => 'uuid') },
);

our @EXPORT_OK   = sort keys %FROM_FACETS;
our %EXPORT_TAGS = (ALL => \@EXPORT_OK);

# Set while an event is asked for its facets: the default facet_data calls these very methods.
our $CYCLE_DETECT = 0;

sub _field {
    my ($facets, $facet, $field) = @_;
    return $facets->{$facet} ? $facets->{$facet}{$field} : undef;
}

sub _get_facet_data {
    my ($given) = @_;
    return $given if ref $given eq 'HASH';
    Carp::croak("'"
            . ($given // '')
            . "' Does not appear to be either a Test::Event or an EventFacet hashref")
        unless Scalar::Util::blessed($given) && $given->isa('Test2::Event');
    Carp::croak("Cycle between Facets2Legacy and $given->facet_data() "
            . '(Did you forget to override the facet_data() method?)')
        if $CYCLE_DETECT;
    local $CYCLE_DETECT = 1;
    return $given->facet_data;
}

for my $name (@EXPORT_OK) {
    no strict 'refs';
    *$name = sub {
        my ($given) = @_;
        return $given->Test2::Event::uuid
            if $name eq 'uuid' && $CYCLE_DETECT && ref $given ne 'HASH';
        return $FROM_FACETS{$name}->(_get_facet_data($given));
    };
}

1;
