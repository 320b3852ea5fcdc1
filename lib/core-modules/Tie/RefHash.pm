# A hash whose keys may be references. The object is [\%by_address, \%by_string, $phase], where
# %by_address holds [$key, $value] pairs and $phase tells which half an iteration has reached.
package Tie::RefHash;

use strict;
use warnings;
use Scalar::Util qw(refaddr);
use Tie::Hash;

our $VERSION = '1.40';
our @ISA     = ('Tie::Hash');

my $IMAGE_VERSION = __PACKAGE__ . '/0.01';

sub TIEHASH {
    my ($class, @pairs) = @_;
    my $self = bless [ {}, {} ], $class;
    $self->STORE(splice @pairs, 0, 2) while @pairs;
    return $self;
}

sub FETCH {
    my ($self, $key) = @_;
    return $self->[1]{$key} if !ref $key;
    my $pair = $self->[0]{ refaddr $key };
    return $pair ? $pair->[1] : undef;
}

sub STORE {
    my ($self, $key, $value) = @_;
    if (ref $key) { $self->[0]{ refaddr $key } = [ $key, $value ] }
    else          { $self->[1]{$key} = $value }
    return $value;
}

sub DELETE {
    my ($self, $key) = @_;
    return delete $self->[1]{$key} if !ref $key;
    my $pair = delete $self->[0]{ refaddr $key };
    return $pair ? $pair->[1] : undef;
}

sub EXISTS {
    my ($self, $key) = @_;
    return ref $key ? exists $self->[0]{ refaddr $key } : exists $self->[1]{$key};
}

sub CLEAR {
    my $self = shift;
    %$_ = () for @$self[ 0, 1 ];
    $self->[2] = 0;
    return;
}

sub FIRSTKEY {
    my $self = shift;
    keys %$_ for @$self[ 0, 1 ];
    $self->[2] = 0;
    return $self->NEXTKEY;
}

sub NEXTKEY {
    my $self = shift;
    if (!$self->[2]) {
        my (undef, $pair) = each %{ $self->[0] };
        return $pair->[0] if $pair;
        $self->[2] = 1;
    }
    return scalar each %{ $self->[1] };
}

# Addresses do not survive Storable, so the pairs are stored and indexed anew.
sub STORABLE_freeze {
    my $self = shift;
    return ($IMAGE_VERSION, [ values %{ $self->[0] } ], $self->[1]);
}

sub STORABLE_thaw {
    my ($self, undef, $version, $pairs, $by_string) = @_;
    if ($version ne $IMAGE_VERSION) {
        require Carp;
        Carp::croak("incompatible versions of Tie::RefHash between freeze and thaw");
    }
    @$self = ({ map { refaddr($_->[0]) => $_ } @$pairs }, $by_string);
    return $self;
}

package Tie::RefHash::Nestable;

our @ISA = ('Tie::RefHash');

sub STORE {
    my ($self, $key, $value) = @_;
    if (ref $value eq 'HASH' && !tied %$value) {
        my @pairs = %$value;
        tie %$value, ref $self, @pairs;
    }
    return $self->SUPER::STORE($key, $value);
}

1;
