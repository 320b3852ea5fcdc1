# One of a distribution's optional features.
package CPAN::Meta::Feature;
use strict;
use warnings;
use CPAN::Meta::Prereqs;

our $VERSION = '2.150010';

sub new {
    my ($class, $identifier, $data) = @_;
    return bless {
        identifier  => $identifier,
        description => $data->{description},
        prereqs     => CPAN::Meta::Prereqs->new($data->{prereqs}),
    }, $class;
}

sub identifier  { $_[0]{identifier} }
sub description { $_[0]{description} }
sub prereqs     { $_[0]{prereqs} }

1;
