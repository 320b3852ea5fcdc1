# The base class of Pod::Simple::PullParser's tokens: an array that starts with the token's type.
package Pod::Simple::PullParserToken;

use strict;
use warnings;

our $VERSION = '3.43';

sub new {
    my $class = shift;
    return bless [@_], ref $class || $class;
}

sub type     { $_[0][0] }
sub is_start { $_[0][0] eq 'start' }
sub is_text  { $_[0][0] eq 'text' }
sub is_end   { $_[0][0] eq 'end' }

sub dump {
    require Data::Dumper;
    return Data::Dumper->new([ [ @{ $_[0] } ] ])->Terse(1)->Indent(0)->Sortkeys(1)->Dump;
}

1;
