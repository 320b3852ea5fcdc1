# The hubs of the test file and of the subtests that are running, outermost first.
package Test2::API::Stack;
use strict;
use warnings;
use Carp ();
use Test2::Hub;

our $VERSION = '1.302190';

sub new { bless [], shift }

sub new_hub {
    my ($self, %params) = @_;
    my $class = delete $params{class} || 'Test2::Hub';
    my $hub   = $class->new(%params);
    if (@$self) {
        $hub->inherit($self->[-1], %params);
    }
    else {
        require Test2::API;
        if (!$hub->format && !exists $params{formatter}) {
            my $formatter = Test2::API::test2_formatter();
            $hub->format(
                  ref $formatter              ? $formatter
                : $formatter->can('new_root') ? $formatter->new_root
                :                               $formatter->new);
        }
        $hub->_inherit_ipc({ ipc => Test2::API::test2_ipc() }, %params);
    }
    CORE::push @$self, $hub;
    return $hub;
}

sub top   { $_[0][-1] // $_[0]->new_hub }
sub peek  { $_[0][-1] }
sub root  { $_[0][0] }
sub all   { @{ $_[0] } }
sub clear { @{ $_[0] } = () }
sub cull  { $_->cull for reverse @{ $_[0] } }

sub push {
    my ($self, $hub) = @_;
    $hub->inherit($self->[-1]) if @$self;
    CORE::push @$self, $hub;
}

sub pop {
    my ($self, $hub) = @_;
    Carp::confess('No hubs on the stack') if !@$self;
    Carp::confess('You cannot pop the root hub') if @$self == 1;
    Carp::confess('Hub stack mismatch, attempted to pop incorrect hub') if $self->[-1] != $hub;
    CORE::pop @$self;
}

1;
