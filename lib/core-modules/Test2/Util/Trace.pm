# The former name of Test2::EventFacet::Trace.
package Test2::Util::Trace;
use strict;
use warnings;
use parent 'Test2::EventFacet::Trace';

our $VERSION = '1.302190';

1;
