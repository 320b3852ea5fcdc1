# The name under which the `ok` pragma is listed as a prerequisite.
package Test::use::ok;

our $VERSION = '1.302190';

1;
