# An indented YAML block.
package TAP::Parser::Result::YAML;

use strict;
use warnings;
use parent 'TAP::Parser::Result';

our $VERSION = '3.44';

sub data { $_[0]{data} }

1;
