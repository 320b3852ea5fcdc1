# The line "TAP version 13".
package TAP::Parser::Result::Version;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

sub version { $_[0]{version} }

1;
