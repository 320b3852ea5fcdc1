# A line that starts with "Bail out!".
package TAP::Parser::Result::Bailout;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

sub explanation { $_[0]{bailout} }
sub as_string   { $_[0]{bailout} }

1;
