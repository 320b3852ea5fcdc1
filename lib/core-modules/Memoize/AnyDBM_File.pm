# A cache for Memoize in a DBM file. AnyDBM_File already has all that Memoize needs.
package Memoize::AnyDBM_File;

use strict;
use warnings;
use parent 'AnyDBM_File';

our $VERSION = '1.03';

1;
