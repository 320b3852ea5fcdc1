# Makes every numeric literal in its scope a Math::BigRat.
package bigrat;
use strict;
use warnings;
use parent 'Math::BigInt::Pragma';
use Math::BigRat ();

our $VERSION = '0.65';

sub _classes { return ('Math::BigRat', 'Math::BigRat') }

__PACKAGE__->_define;

1;
