# One test to be run.
package TAP::Parser::Scheduler::Job;

use strict;
use warnings;
use parent 'TAP::Object';

our $VERSION = '3.44';

__PACKAGE__->mk_methods(qw(filename description on_finish));

sub _initialize {
    my ($self, $filename, $description, @context) = @_;
    %$self = (filename => $filename, description => $description, context => \@context);
    return $self;
}

sub context      { @{ $_[0]{context} } }
sub as_array_ref { [ @{ $_[0] }{qw(filename description context)} ] }
sub is_spinner   {0}
sub finish       { $_[0]{on_finish} && $_[0]{on_finish}->($_[0]) }

1;
