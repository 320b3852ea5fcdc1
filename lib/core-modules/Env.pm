# Imports environment variables as tied scalars, or as arrays split at the path separator.
package Env;

use strict;
use warnings;

our $VERSION = '1.05';

sub import {
    my (undef, @names) = @_;
    my $package = caller;
    for (grep {/^[\$\@]?[A-Za-z_]\w*\z/} @names ? @names : keys %ENV) {
        my ($sigil, $name) = /^([\$\@]?)(.*)/;
        no strict 'refs';
        my $symbol = "${package}::$name";

        # Assigning to the glob from here marks the variable as imported, for strict.
        if   ($sigil eq '@') { *$symbol = \@$symbol; tie @$symbol, 'Env::Array', $name }
        else                 { *$symbol = \$$symbol; tie $$symbol, 'Env',        $name }
    }
    return;
}

sub TIESCALAR {
    my ($class, $name) = @_;
    return bless \$name, $class;
}

sub FETCH { $ENV{ ${ $_[0] } } }

sub STORE {
    my ($self, $value) = @_;
    return defined $value ? $ENV{$$self} = $value : delete $ENV{$$self};
}

package Env::Array;

use Tie::Array;

our @ISA = ('Tie::Array');

sub TIEARRAY { Env::TIESCALAR(@_) }

sub _items { split /:/, $ENV{ ${ $_[0] } } // '', -1 }

sub _edit {
    my ($self, $change) = @_;
    my @items   = $self->_items;
    my @results = $change->(\@items);
    $ENV{$$self} = join ':', map { $_ // '' } @items;
    return wantarray ? @results : $results[-1];
}

sub FETCH     { ($_[0]->_items)[ $_[1] ] }
sub FETCHSIZE { scalar(my @items = $_[0]->_items) }
sub EXISTS    { $_[1] < $_[0]->FETCHSIZE }
sub DELETE    { $_[0]->STORE($_[1], undef) }

sub STORE {
    my ($self, $index, $value) = @_;
    return $self->_edit(sub { $_[0][$index] = $value });
}

sub STORESIZE {
    my ($self, $size) = @_;
    return $self->_edit(sub { $#{ $_[0] } = $size - 1 });
}

sub SPLICE {
    my ($self, @arguments) = @_;
    return $self->_edit(sub { Tie::StdArray::SPLICE($_[0], @arguments) });
}

1;
