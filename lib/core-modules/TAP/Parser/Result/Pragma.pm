# A line such as "pragma +strict".
package TAP::Parser::Result::Pragma;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

sub pragmas { wantarray ? @{ $_[0]{pragmas} } : [ @{ $_[0]{pragmas} } ] }

1;
