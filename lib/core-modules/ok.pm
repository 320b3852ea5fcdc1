# `use ok 'Module', @imports` is `BEGIN { use_ok 'Module', @imports }`.
package ok;
use strict;
use warnings;
use Test::More ();

our $VERSION = '1.302190';

sub import {
    shift;
    return unless @_;
    goto &Test::More::pass if $_[0] eq 'ok';
    goto &Test::More::use_ok;
}

1;
