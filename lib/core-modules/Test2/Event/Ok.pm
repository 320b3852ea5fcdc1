# An assertion whose diagnostics follow as events of their own.
package Test2::Event::Ok;
use strict;
use warnings;
use parent 'Test2::Event';
use Test2::Util::HashBase qw(pass effective_pass name <todo);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    $self->{pass}           = $self->{pass} ? 1 : 0;
    $self->{effective_pass} = $self->{pass} || (defined $self->{todo} ? 1 : 0);
}

sub set_todo {
    my ($self, $reason) = @_;
    $self->{effective_pass} = defined $reason ? 1 : $self->{pass};
    $self->{todo}           = $reason;
}

sub increments_count { 1 }
sub causes_fail      { !$_[0]{effective_pass} }

sub summary {
    my ($self) = @_;
    my $todo = $self->{todo};
    return ($self->{name} || 'Nameless Assertion')
        . ($todo ? " (TODO: $todo)" : defined $todo ? ' (TODO)' : '');
}

sub extra_amnesty {
    my ($self) = @_;
    return unless defined $self->{todo} || $self->{effective_pass} && !$self->{pass};
    return { tag => 'TODO', details => $self->{todo} };
}

sub facet_data {
    my ($self) = @_;
    my $facets = $self->common_facet_data;
    $facets->{assert} = { no_debug => 1, pass => $self->{pass}, details => $self->{name} };
    for my $extra ($self->extra_amnesty) {
        my $granted = $facets->{amnesty} //= [];
        unshift @$granted, $extra unless grep {
                  !$_->{inherited}
                && $_->{tag} eq $extra->{tag}
                && ($_->{details} // '') eq ($extra->{details} // '')
        } @$granted;
    }
    return $facets;
}

1;
