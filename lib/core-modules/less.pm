package less;

# Records what a scope would like less of, for modules that care to ask.

use strict;

our $VERSION = '0.03';

sub stash_name { $_[0] }

sub _store {
    my ($class, @tags) = @_;
    my %seen;
    my $key = $class->stash_name;
    if (@tags) { $^H{$key} = join ' ', sort grep { !$seen{$_}++ } @tags }
    else       { delete $^H{$key} }
    return;
}

sub import {
    my ($class, @tags) = @_;
    $class->_store(split(' ', $^H{ $class->stash_name } // ''), @tags ? @tags : 'please');
}

sub unimport {
    my ($class, @tags) = @_;
    my %dropped = map { $_ => 1 } @tags;
    $class->_store(grep { @tags && !$dropped{$_} } split ' ', $^H{ $class->stash_name } // '');
}

sub of {
    my ($class, @asked) = @_;
    my $hints = (caller 0)[10] // {};
    my @tags  = split ' ', $hints->{ $class->stash_name } // '';
    return @tags if !@asked;
    my %wanted = map { $_ => 1 } @tags;
    return !!grep { $wanted{$_} } @asked;
}

1;
