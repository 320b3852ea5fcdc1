# A handle that appends characters to a string.
package Pod::Simple::TiedOutFH;

use strict;
use warnings;
use Symbol ();

our $VERSION = '3.43';

sub handle_on {
    my $handle = Symbol::gensym();
    tie *$handle, $_[0], ref $_[1] ? $_[1] : \$_[1];
    return $handle;
}

sub TIEHANDLE { bless [ $_[1] ], $_[0] }
sub PRINT     { my $self = shift; ${ $self->[0] } .= join '', @_; 1 }
sub PRINTF    { my ($self, $format, @values) = @_; $self->PRINT(sprintf $format, @values) }
sub BINMODE   {1}
sub CLOSE     {1}
sub FILENO    {-1}

1;
