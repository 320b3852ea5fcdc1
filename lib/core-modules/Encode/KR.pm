# Encode loads these encodings when they are first named.
package Encode::KR;

use Encode ();

our $VERSION = '2.03';

1;
