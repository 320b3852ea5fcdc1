# gmtime with fields by name.
package Time::gmtime;

use strict;
use warnings;
use Exporter ();
use Time::tm;

our $VERSION     = '1.04';
our @ISA         = qw(Exporter Time::tm);
our @EXPORT      = qw(gmtime gmctime);
our @EXPORT_OK   = Time::tm::_variable_names();
our %EXPORT_TAGS = (FIELDS => [ @EXPORT_OK, @EXPORT ]);

sub populate (@) { Time::tm::_record(__PACKAGE__, @_) }
sub gmtime (;$)  { populate(CORE::gmtime(@_ ? $_[0] : time)) }
sub gmctime (;$) { scalar CORE::gmtime(@_ ? $_[0] : time) }

1;
