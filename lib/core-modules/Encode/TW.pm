# Encode loads these encodings when they are first named.
package Encode::TW;

use Encode ();

our $VERSION = '2.03';

1;
