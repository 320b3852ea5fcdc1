# A line that is not TAP.
package TAP::Parser::Result::Unknown;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

1;
