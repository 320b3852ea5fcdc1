# Makes every numeric literal in its scope a Math::BigInt.
package bigint;
use strict;
use warnings;
use parent 'Math::BigInt::Pragma';

our $VERSION = '0.65';

sub _classes { return ('Math::BigInt', 'Math::BigInt') }

__PACKAGE__->_define;

1;
