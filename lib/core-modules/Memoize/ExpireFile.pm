# A cache for Memoize whose keys are file names. An entry lasts until its file changes.
package Memoize::ExpireFile;

use strict;
use warnings;

our $VERSION = '1.03';

my $TIME_SIZE = 4;

sub TIEHASH {
    my ($class, %options) = @_;
    return bless { entries => $options{HASH} || {} }, $class;
}

sub _modified { pack 'N', (stat $_[0])[9] // 0 }

sub STORE { $_[0]{entries}{ $_[1] } = _modified($_[1]) . $_[2] }
sub FETCH { substr $_[0]{entries}{ $_[1] }, $TIME_SIZE }

sub EXISTS {
    my ($self, $path) = @_;
    my $entry = $self->{entries}{$path};
    return defined $entry && substr($entry, 0, $TIME_SIZE) eq _modified($path);
}

1;
