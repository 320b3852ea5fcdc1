# The facet that tells where an event came from.
package Test2::EventFacet::Trace;
use strict;
use warnings;
use parent 'Test2::EventFacet';
use Carp ();
use Test2::Util::HashBase
    qw(^frame ^pid ^tid ^cid -hid -nested details -buffered -uuid -huuid <full_caller);

our $VERSION = '1.302190';

sub init {
    my ($self) = @_;
    Carp::confess("The 'frame' attribute is required") unless $self->{frame};
    $self->{details} = delete $self->{detail} if $self->{detail};
    return if defined $self->{pid} && defined $self->{tid};
    $self->{pid} //= $$;
    $self->{tid} //= 0;
}

sub DETAIL ()  { DETAILS }
sub detail     { $_[0]{details} }
sub set_detail { $_[0]{details} = $_[1] }
sub snapshot   { shift->clone(@_) }

sub call         { @{ $_[0]{frame} } }
sub full_call    { @{ $_[0]{full_caller} // $_[0]{frame} } }
sub package      { $_[0]{frame}[0] }
sub file         { $_[0]{frame}[1] }
sub line         { $_[0]{frame}[2] }
sub subname      { $_[0]{frame}[3] }
sub warning_bits { ($_[0]->full_call)[9] }

sub debug { $_[0]{details} || "at $_[0]{frame}[1] line $_[0]{frame}[2]" }
sub alert { warn "$_[1] " . $_[0]->debug . ".\n" }
sub throw { die "$_[1] " . $_[0]->debug . ".\n" }

sub signature {
    my ($self) = @_;
    my @parts = (@$self{qw(cid pid tid)}, @{ $self->{frame} }[1, 2]);
    return (grep { !defined } @parts) ? undef : join ':', @parts;
}

1;
