# TAP with Test::Builder's settings, and its third handle for TODO diagnostics.
package Test::Builder::Formatter;
use strict;
use warnings;
use parent 'Test2::Formatter::TAP';
use Test2::Util::HashBase qw(no_header no_diag);

our $VERSION = '1.302190';

sub OUT_STD ()  { 0 }
sub OUT_ERR ()  { 1 }
sub OUT_TODO () { 2 }

sub init {
    my ($self) = @_;
    $self->SUPER::init;
    $self->{handles}[OUT_TODO] //= $self->{handles}[OUT_STD];
}

sub no_subtest_space { 1 }

sub plan_tap { my $self = shift; $self->{no_header} ? () : $self->SUPER::plan_tap(@_) }
sub debug_tap {
    my $self = shift;
    $self->{no_diag} ? () : _redirected($_[0], $self->SUPER::debug_tap(@_))
}
sub info_tap {
    my $self = shift;
    $self->{no_diag} ? () : _redirected($_[0], $self->SUPER::info_tap(@_))
}

sub _redirected {
    my ($facets, @pieces) = @_;
    my $is_todo =
        ($facets->{about} && $facets->{about}{package} // '') eq 'Test::Builder::TodoDiag';
    return $is_todo ? map { [OUT_TODO, $_->[1]] } @pieces : @pieces;
}

1;
