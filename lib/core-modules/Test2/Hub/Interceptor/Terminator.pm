# The exception that stands for an exit under an intercepting hub.
package Test2::Hub::Interceptor::Terminator;
use strict;
use warnings;

our $VERSION = '1.302190';

1;
