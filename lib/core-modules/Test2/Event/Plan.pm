# The number of assertions to expect, or the decision to skip them all.
package Test2::Event::Plan;
use strict;
use warnings;
use parent 'Test2::Event';
use Carp                  ();
use Test2::Util::HashBase qw(max directive reason);

our $VERSION = '1.302190';

my %DIRECTIVES = (skip_all => 'SKIP', SKIP => 'SKIP', no_plan => 'NO PLAN', 'NO PLAN' => 'NO PLAN');

sub init {
    my ($self) = @_;
    if (my $given = $self->{directive}) {
        $self->{directive} = $DIRECTIVES{$given}
            // Carp::confess("'$given' is not a valid plan directive");
        return;
    }
    my $max = $self->{max};
    Carp::confess('Cannot have a reason without a directive!') if defined $self->{reason};
    Carp::confess('No number of tests specified') unless defined $max;
    Carp::confess("Plan test count '$max' does not appear to be a valid positive integer")
        unless $max =~ /^\d+$/;
    $self->{directive} = '';
}

sub sets_plan { @{ $_[0] }{qw(max directive reason)} }
sub terminate { $_[0]{directive} eq 'SKIP' ? 0 : undef }

sub summary {
    my ($max, $directive, $reason) = $_[0]->sets_plan;
    return "Plan is $max assertions" if $max || !$directive;
    return "Plan is '$directive'" . ($reason ? ", $reason" : '');
}

sub facet_data {
    my ($self) = @_;
    return {
        %{ $self->common_facet_data },
        control => { terminate => $self->terminate },
        plan    => Test2::Event::_plan_facet($self->sets_plan),
    };
}

1;
