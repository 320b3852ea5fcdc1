# A hash that computes each value when it is first asked for. The object is
# [\%values, \%existence, \&getter, $extra_argument, \&existence_test].
package Tie::Memoize;

use strict;
use warnings;
use Carp ();
use Tie::Hash;

our $VERSION = '1.1';
our @ISA     = ('Tie::ExtraHash');

sub TIEHASH {
    my ($class, @arguments) = @_;
    my $usage = 'syntax: tie %hash, \'Tie::AutoLoad\', \&fetch_subr';
    Carp::croak($usage) if !@arguments;
    Carp::croak($usage . ', $data, \&exists_subr, \%data_cache, \%existence_cache')
        if @arguments > 5;
    my ($getter, $extra, $tester, $values, $existence) = @arguments;
    return bless [ $values // {}, $existence // {}, $getter, $extra, $tester ], $class;
}

sub _load {
    my ($self, $key) = @_;
    my ($values, $existence, $getter, $extra) = @$self;
    my @found = $getter->($key, $extra);
    return $existence->{$key} = 0 if !@found;
    delete $existence->{$key};
    $values->{$key} = $found[0];
    return 1;
}

sub FETCH {
    my ($self,   $key)       = @_;
    my ($values, $existence) = @$self;
    _load($self, $key) if !exists $values->{$key} && ($existence->{$key} // 1);
    return exists $values->{$key} ? $values->{$key} : ();
}

sub EXISTS {
    my ($self, $key) = @_;
    my ($values, $existence, undef, $extra, $tester) = @$self;
    return 1                  if exists $values->{$key};
    return $existence->{$key} if defined $existence->{$key};
    return _load($self, $key) if !$tester;
    return $existence->{$key} = $tester->($key, $extra) ? 1 : 0;
}

1;
