# The class of JSON's true and false: a reference to 1 or 0 that reads as that number.
package JSON::PP::Boolean;

use strict;
use warnings;
use overload
    '0+'     => sub { ${ $_[0] } },
    '++'     => sub { $_[0] = ${ $_[0] } + 1 },
    '--'     => sub { $_[0] = ${ $_[0] } - 1 },
    fallback => 1;

our $VERSION = '4.07';

1;
