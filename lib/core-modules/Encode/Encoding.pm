# The base class of encodings. Encode defines it, since its own encodings inherit from it.
package Encode::Encoding;

use Encode ();

1;
