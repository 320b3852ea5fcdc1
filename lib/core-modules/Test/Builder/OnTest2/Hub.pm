# The hub of a subtest that Test::Builder runs.
package Test::Builder::OnTest2::Hub;
use strict;
use warnings;
use parent 'Test2::Hub::Subtest';

our $VERSION = '1.302190';

sub _leave {
    my ($self) = @_;
    my $bail = $self->bailed_out;
    if (!$bail) {
        exit 0 unless $self->get_meta('Test::Builder')->{catches_skip_all};
        Test::Builder::_leave_subtest();
    }
    my $stack = Test2::API::test2_stack();
    $stack->pop($self);
    my $trace = $bail->trace->snapshot(map { $_ => $stack->top->$_ } qw(hid nested buffered));
    $stack->top->send(
        Test2::Event::Bail->new(trace => $trace, reason => $bail->facet_data->{control}{details}));
}

1;
