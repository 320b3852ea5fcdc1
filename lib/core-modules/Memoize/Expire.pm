# A cache for Memoize whose entries expire after LIFETIME seconds or NUM_USES uses.
package Memoize::Expire;

use strict;
use warnings;
use Carp ();

our $VERSION = '1.03';

# Each entry starts with its last access, its expiry time and the uses that it has left.
my $HEADER = 'N N n';

sub TIEHASH {
    my ($class, %options) = @_;
    my $entries = $options{HASH} // {};
    if (my ($module, @arguments) = @{ $options{TIE} // [] }) {
        require($module =~ s{::}{/}gr . '.pm');
        tie %$entries, $module, @arguments or Carp::croak("Couldn't tie hash to `$module': $!");
    }
    return bless { LIFETIME => 0, NUM_USES => 0, %options, entries => $entries }, $class;
}

sub STORE {
    my ($self, $key, $value) = @_;
    my $header = pack $HEADER, time, time + $self->{LIFETIME}, ($self->{NUM_USES} || 1) - 1;
    $self->{entries}{$key} = ref $value ? [ $header, $value ] : $header . $value;
    return $value;
}

sub _entry {
    my ($self, $key) = @_;
    my $entry = $self->{entries}{$key} // return;
    my ($header, $value) = ref $entry ? @$entry : unpack 'a10 a*', $entry;
    return ((unpack $HEADER, $header)[ 1, 2 ], $value);
}

sub EXISTS {
    my ($self,   $key)  = @_;
    my ($expiry, $uses) = $self->_entry($key) or return 0;
    return (!$self->{LIFETIME} || $expiry > time) && (!$self->{NUM_USES} || $uses > 0) ? 1 : 0;
}

sub FETCH {
    my ($self, $key) = @_;
    my ($expiry, $uses, $value) = $self->_entry($key) or return undef;
    my $header = pack $HEADER, time, $expiry, $uses && $uses - 1;
    $self->{entries}{$key} = ref $value ? [ $header, $value ] : $header . $value;
    return $value;
}

sub CLEAR { %{ $_[0]{entries} } = () }

1;
