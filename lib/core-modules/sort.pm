package sort;

# Once chose the sorting algorithm. Sorting is now always stable, so it only checks its arguments.

use strict;
use warnings ();

our $VERSION = '2.05';

sub _croak { require Carp; goto &Carp::croak }

sub import {
    my (undef, @choices) = @_;
    _croak('sort pragma requires arguments') if !@choices;
    /\A(?:stable|defaults)\z/ or _croak("sort: unknown subpragma '$_'") for @choices;
}

sub unimport {
    my (undef, @choices) = @_;
    _croak('sort pragma requires arguments') if !@choices;
    $_ eq 'stable' or _croak("sort: unknown subpragma '$_'") for @choices;
}

sub current {
    warnings::warnif('deprecated', 'sort::current is deprecated, and will always return \'stable\'');
    return 'stable';
}

1;
