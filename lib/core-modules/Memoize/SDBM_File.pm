# A cache for Memoize in an SDBM file. SDBM_File already has all that Memoize needs.
package Memoize::SDBM_File;

use strict;
use warnings;
use parent 'SDBM_File';

our $VERSION = '1.03';

1;
