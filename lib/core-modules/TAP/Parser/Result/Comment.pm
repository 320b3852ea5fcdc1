# A line that starts with "#".
package TAP::Parser::Result::Comment;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

sub comment { $_[0]{comment} }

1;
