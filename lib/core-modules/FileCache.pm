# Keeps more files open than the system allows, by closing and reopening the least used. A file's
# handle has the file's name.
package FileCache;

use strict;
use warnings;
use Carp qw(croak);

our $VERSION = '1.10';
our $cacheout_maxopen;

my (%last_use, %written, $clock);

sub import {
    my (undef, %options) = @_;
    $cacheout_maxopen = $options{maxopen} || $cacheout_maxopen || 16;
    no strict 'refs';
    *{ caller() . '::cacheout' } = \&cacheout;
    *{ caller() . '::close' }    = \&cacheout_close;
    return;
}

sub cacheout_close {
    my ($handle) = @_;
    no strict 'refs';
    $handle = caller() . "::$handle" if !ref $handle && ref \$handle ne 'GLOB';
    delete $last_use{$handle};
    return defined fileno $handle && close $handle;
}

sub cacheout {
    croak 'Not enough arguments for cacheout' if !@_;
    croak 'Too many arguments for cacheout'   if @_ > 2;
    my ($mode, $path) = @_ == 2 ? @_ : ('>', @_);
    my $name = caller() . "::$path";
    no strict 'refs';
    if (!defined fileno $name) {
        my @oldest_first = sort { $last_use{$a} <=> $last_use{$b} } keys %last_use;
        close($_), delete $last_use{$_}
            for @oldest_first[ 0 .. @oldest_first - ($cacheout_maxopen || 16) ];
        open *$name, $mode eq '>' && $written{$name}++ ? '>>' : $mode, $path
            or croak "Can't create $path: $!";
    }
    $last_use{$name} = ++$clock;
    return \*$name;
}

1;
