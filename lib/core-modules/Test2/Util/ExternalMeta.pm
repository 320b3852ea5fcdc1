# Methods with which other modules keep data of their own on a hash-based object.
package Test2::Util::ExternalMeta;
use strict;
use warnings;
use Carp ();
use Exporter 'import';

our $VERSION = '1.302190';

our @EXPORT = qw(meta get_meta set_meta delete_meta);

sub META_KEY () { '_meta' }

sub _checked {
    my ($key) = @_;
    return $key if $key && !ref $key;
    my $shown = defined $key ? "'$key'" : 'undef';
    Carp::croak("Invalid META key: $shown, keys must be true, and may not be references");
}

sub get_meta    { my $key = _checked($_[1]); $_[0]{_meta} && $_[0]{_meta}{$key} }
sub delete_meta { my $key = _checked($_[1]); $_[0]{_meta} && delete $_[0]{_meta}{$key} }
sub set_meta    { my $key = _checked($_[1]); $_[0]{_meta}{$key} = $_[2] }

sub meta {
    my ($self, $key, $default) = @_;
    return get_meta($self, $key) // (defined $default ? set_meta($self, $key, $default) : undef);
}

1;
