# A POD parser that builds a tree of [$name, \%attributes, @children].
package Pod::Simple::SimpleTree;

use strict;
use warnings;
use parent 'Pod::Simple';

our $VERSION = '3.43';

__PACKAGE__->_accessorize('root');

sub _handle_element_start {
    my ($self, @node) = @_;
    my $path = $self->{_path} //= [];
    if (@$path) { push @{ $path->[-1] }, \@node }
    else        { $self->{root} = \@node }
    push @$path, \@node;
    return;
}

sub _handle_text        { push @{ $_[0]{_path}[-1] }, $_[1] }
sub _handle_element_end { pop @{ $_[0]{_path} } }

1;
