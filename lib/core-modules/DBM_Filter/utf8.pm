# A DBM filter that stores text as UTF-8.
package DBM_Filter::utf8;

use strict;
use warnings;
use Encode ();

our $VERSION = '0.03';

sub Store { $_ = Encode::encode_utf8($_) if defined }
sub Fetch { $_ = Encode::decode_utf8($_) if defined }

1;
