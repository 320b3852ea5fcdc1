# The methods of a digest class that follow from its add and digest.
package Digest::base;
use strict;
use warnings;

our $VERSION = '1.20';

sub _fail { require Carp; goto &Carp::croak }

sub reset { return $_[0]->new(@_[ 1 .. $#_ ]) }

sub addfile {
    my ($self, $handle) = @_;
    my ($count, $chunk);
    $self->add($chunk) while $count = read $handle, $chunk, 65536;
    _fail("Read failed: $!") if !defined $count;
    return $self;
}

sub add_bits {
    my ($self, $data, $count) = @_;
    ($data, $count) = (pack('B*', $data), length $data) if @_ == 2;
    _fail('Number of bits must be multiple of 8 for this algorithm') if $count % 8;
    return $self->add(substr $data, 0, $count / 8);
}

sub hexdigest {
    my $self = shift;
    return unpack 'H*', $self->digest(@_);
}

sub base64_padded_digest {
    my $self = shift;
    require MIME::Base64;
    return MIME::Base64::encode($self->digest(@_), '');
}

sub b64digest {
    my $self = shift;
    return $self->base64_padded_digest(@_) =~ s/=+\z//r;
}

1;
