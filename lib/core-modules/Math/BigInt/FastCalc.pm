# Programs ask for this library by name. Math::BigInt::Calc is already as fast as it gets here.
package Math::BigInt::FastCalc;

use strict;
use parent 'Math::BigInt::Calc';

our $VERSION = '0.5012';

1;
