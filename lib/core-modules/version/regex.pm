# The patterns of well-formed version strings, under their own package name.
package version::regex;

use strict;
use warnings;
use version ();

our $VERSION = '0.9929';

for my $name (map { ($_, "${_}_DECIMAL_VERSION", "${_}_DOTTED_DECIMAL_VERSION") } qw(LAX STRICT)) {
    no strict 'refs';
    *$name = \${"version::$name"};
}

sub is_lax    { version::is_lax($_[0]) }
sub is_strict { version::is_strict($_[0]) }

1;
