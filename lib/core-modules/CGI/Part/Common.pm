# Part of CGI: what the other parts share.
package CGI;

use strict;
use warnings;
use CGI::Util ();

our ($Q, $DefaultClass);

# Called as &_self: takes the object off the caller's @_, or else gives the default object.
sub _self {
    return shift if ref $_[0] && UNIVERSAL::isa($_[0], __PACKAGE__);
    shift if defined $_[0] && !ref $_[0] && $_[0] eq __PACKAGE__;
    return $Q //= $DefaultClass->new;
}

sub self_or_default { my $self = &_self; wantarray ? ($self, @_) : $self }
sub self_or_CGI     {&self_or_default}

1;
