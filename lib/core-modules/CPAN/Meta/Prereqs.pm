# A distribution's requirements, by phase (runtime, test ...) and type (requires, suggests ...).
package CPAN::Meta::Prereqs;
use strict;
use warnings;
use Carp 'confess';
use CPAN::Meta::Requirements;

our $VERSION = '2.150010';

sub _is_phase { $_[0] =~ /^(?:configure|build|test|runtime|develop)\z|^x_/i }
sub _is_type  { $_[0] =~ /^(?:requires|recommends|suggests|conflicts)\z|^x_/i }

sub new {
    my ($class, $data) = @_;
    my $self = bless { prereqs => {} }, $class;
    for my $phase (grep { _is_phase($_) } keys %{ $data || {} }) {
        for my $type (grep { _is_type($_) } keys %{ $data->{$phase} }) {
            $self->{prereqs}{$phase}{$type} =
                CPAN::Meta::Requirements->from_string_hash($data->{$phase}{$type} || {});
        }
    }
    return $self;
}

sub requirements_for {
    my ($self, $phase, $type) = @_;
    confess 'requirements_for called without phase' unless defined $phase;
    confess 'requirements_for called without type'  unless defined $type;
    confess "requested requirements for unknown phase: $phase" unless _is_phase($phase);
    confess "requested requirements for unknown type: $type"   unless _is_type($type);
    my $requirements = $self->{prereqs}{$phase}{$type} //= CPAN::Meta::Requirements->new;
    $requirements->finalize if $self->is_finalized;
    return $requirements;
}

sub phases   { keys %{ $_[0]{prereqs} } }
sub types_in { keys %{ $_[0]{prereqs}{ $_[1] } || {} } }

sub with_merged_prereqs {
    my ($self, $others) = @_;
    my $merged = ref($self)->new;
    for my $source ($self, ref $others eq 'ARRAY' ? @$others : $others) {
        for my $phase ($source->phases) {
            $merged->requirements_for($phase, $_)
                ->add_requirements($source->requirements_for($phase, $_))
                for $source->types_in($phase);
        }
    }
    return $merged;
}

sub merged_requirements {
    my ($self, $phases, $types) = @_;
    my $merged = CPAN::Meta::Requirements->new;
    for my $phase (@{ $phases || [qw(runtime build test)] }) {
        $merged->add_requirements($self->requirements_for($phase, $_))
            for @{ $types || [qw(requires recommends)] };
    }
    $merged->finalize if $self->is_finalized;
    return $merged;
}

sub as_string_hash {
    my ($self) = @_;
    my %data;
    for my $phase ($self->phases) {
        for my $type ($self->types_in($phase)) {
            my $modules = $self->requirements_for($phase, $type)->as_string_hash;
            $data{$phase}{$type} = $modules if %$modules;
        }
    }
    return \%data;
}

sub is_finalized { $_[0]{finalized} }
sub clone        { ref($_[0])->new($_[0]->as_string_hash) }

sub finalize {
    my ($self) = @_;
    $self->{finalized} = 1;
    $_->finalize for map { values %$_ } values %{ $self->{prereqs} };
}

1;
