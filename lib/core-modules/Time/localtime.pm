# localtime with fields by name.
package Time::localtime;

use strict;
use warnings;
use Exporter ();
use Time::tm;

our $VERSION     = '1.03';
our @ISA         = qw(Exporter Time::tm);
our @EXPORT      = qw(localtime ctime);
our @EXPORT_OK   = Time::tm::_variable_names();
our %EXPORT_TAGS = (FIELDS => [ @EXPORT_OK, @EXPORT ]);

sub populate (@)   { Time::tm::_record(__PACKAGE__, @_) }
sub localtime (;$) { populate(CORE::localtime(@_ ? $_[0] : time)) }
sub ctime (;$)     { scalar CORE::localtime(@_ ? $_[0] : time) }

1;
