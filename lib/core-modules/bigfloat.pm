# Makes every numeric literal in its scope a Math::BigFloat.
package bigfloat;
use strict;
use warnings;
use parent 'Math::BigInt::Pragma';

our $VERSION = '0.65';

sub _classes { return ('Math::BigFloat', 'Math::BigFloat') }

__PACKAGE__->_define;

1;
