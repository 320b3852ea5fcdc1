# Encode loads these encodings when they are first named.
package Encode::Unicode;

use Encode ();

our $VERSION = '2.20';

1;
