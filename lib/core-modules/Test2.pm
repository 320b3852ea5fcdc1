# The framework for writing test tools. This package only has its version; see Test2::API.
package Test2;
use strict;
use warnings;

our $VERSION = '1.302190';

1;
