# A cache for Memoize that Storable keeps in a file between runs.
package Memoize::Storable;

use strict;
use warnings;
use Storable ();

our $VERSION = '1.03';

sub TIEHASH {
    my ($class, $file, @options) = @_;
    my $entries  = -e $file ? Storable::retrieve($file) : {};
    my $portable = grep { $_ eq 'nstore' } @options;
    return bless { file => $file, entries => $entries, portable => $portable }, $class;
}

sub STORE  { $_[0]{entries}{ $_[1] } = $_[2] }
sub FETCH  { $_[0]{entries}{ $_[1] } }
sub EXISTS { exists $_[0]{entries}{ $_[1] } }

sub DESTROY {
    my ($self) = @_;
    ($self->{portable} ? \&Storable::nstore : \&Storable::store)->(@$self{qw(entries file)});
}

1;
