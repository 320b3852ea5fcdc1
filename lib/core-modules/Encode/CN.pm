# Encode loads these encodings when they are first named.
package Encode::CN;

use Encode ();

our $VERSION = '2.03';

1;
