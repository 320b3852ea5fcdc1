# A DBM filter that stores data compressed by zlib.
package DBM_Filter::compress;

use strict;
use warnings;
use Compress::Zlib ();

our $VERSION = '0.03';

sub Store { $_ = Compress::Zlib::compress($_) }
sub Fetch { $_ = Compress::Zlib::uncompress($_) }

1;
