# Encode loads these encodings when they are first named.
package Encode::Byte;

use Encode ();

our $VERSION = '2.04';

1;
