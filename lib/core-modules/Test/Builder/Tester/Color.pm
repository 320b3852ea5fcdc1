# Turns on Test::Builder::Tester's `color` setting.
package Test::Builder::Tester::Color;
use strict;
use warnings;
use Test::Builder::Tester ();

our $VERSION = '1.302190';

sub import { Test::Builder::Tester::color(1) }

1;
