# An object interface to the four-argument select.
package IO::Select;

use strict;
use warnings::register;
use Exporter ();

our $VERSION = '1.49';
our @ISA     = ('Exporter');

sub new {
    my ($class, @handles) = @_;
    my $self = bless { by_descriptor => {} }, ref $class || $class;
    $self->add(@handles);
    return $self;
}

# A member is a handle, a descriptor, or an array that starts with one of those.
sub _fileno {
    my ($self, $member) = @_;
    $member = $member->[0] if ref $member eq 'ARRAY';
    return undef unless defined $member;
    return $member =~ /\A[0-9]+\z/ ? $member : fileno $member;
}

sub _descriptors {
    my ($self) = @_;
    my @descriptors = sort { $a <=> $b } keys %{ $self->{by_descriptor} };
    return @descriptors;
}

sub add {
    my ($self, @members) = @_;
    my $added = 0;
    for my $member (@members) {
        my $fd = $self->_fileno($member) // next;
        $self->{by_descriptor}{$fd} = $member;
        $added++;
    }
    return $added;
}

# A handle that has been closed no longer knows its descriptor.
sub _descriptor_it_had {
    my ($self, $member) = @_;
    return undef unless defined $member;
    my $members = $self->{by_descriptor};
    my ($fd) = grep { $members->{$_} eq $member } keys %$members;
    return $fd;
}

sub remove {
    my ($self, @members) = @_;
    my $removed = 0;
    for my $member (@members) {
        my $fd = $self->_fileno($member) // $self->_descriptor_it_had($member) // next;
        $removed++ if defined delete $self->{by_descriptor}{$fd};
    }
    return $removed;
}

sub exists {
    my ($self, $member) = @_;
    my $fd = $self->_fileno($member);
    return defined $fd ? $self->{by_descriptor}{$fd} : undef;
}

sub handles {
    my ($self, $bits) = @_;
    my @chosen = grep { !defined $bits || vec $bits, $_, 1 } $self->_descriptors;
    return map { $self->{by_descriptor}{$_} } @chosen;
}

sub count { scalar keys %{ $_[0]{by_descriptor} } }

sub bits {
    my ($self) = @_;
    my $bits;
    vec($bits, $_, 1) = 1 for keys %{ $self->{by_descriptor} };
    return $bits;
}

sub as_string {
    my ($self) = @_;
    my $bits = $self->bits;
    my $shown = defined $bits ? unpack('b*', $bits) : 'undef';
    return join ' ', ref($self) . ':', $shown, $self->count, map {"[$_]"} $self->handles;
}

sub _ready {
    my ($self, $position, $timeout) = @_;
    my @masks;
    $masks[$position] = $self->bits // return;
    return unless CORE::select($masks[0], $masks[1], $masks[2], $timeout) > 0;
    return $self->handles($masks[$position]);
}

sub can_read      { $_[0]->_ready(0, $_[1]) }
sub can_write     { $_[0]->_ready(1, $_[1]) }
sub has_exception { $_[0]->_ready(2, $_[1]) }

sub has_error {
    warnings::warnif("Call to deprecated method 'has_error', use 'has_exception'");
    return $_[0] ? $_[0]->has_exception($_[1]) : ();
}

sub select {
    shift if defined $_[0] && !ref $_[0];
    my @sets  = @_[ 0 .. 2 ];
    my @masks = map { $_ && $_->bits } @sets;
    return unless CORE::select($masks[0], $masks[1], $masks[2], $_[3]) > 0;
    return map { [ defined $masks[$_] ? $sets[$_]->handles($masks[$_]) : () ] } 0 .. 2;
}

1;
