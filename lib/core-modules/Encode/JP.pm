# Encode loads these encodings when they are first named.
package Encode::JP;

use Encode ();

our $VERSION = '2.05';

1;
