# A table among the diagnostics of a failure.
package Test2::EventFacet::Info::Table;
use strict;
use warnings;
use Carp                  ();
use Test2::Util::HashBase qw(-header -rows -collapse -no_collapse -as_string);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    Carp::confess('Table may not be empty')
        unless ref $self->{rows} eq 'ARRAY' && @{ $self->{rows} };
    $self->{as_string} ||= '<TABLE NOT DISPLAYED>';
}

sub as_hash {
    my %fields = %{ $_[0] };
    delete $fields{as_string};
    return \%fields;
}

sub info_args { (table => $_[0]->as_hash, details => $_[0]->as_string) }

1;
