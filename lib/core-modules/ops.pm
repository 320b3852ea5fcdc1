package ops;

# Limits the operators that the rest of the program may compile. It cannot be undone.

use strict;
use Opcode qw(opset opmask_add invert_opset);

our $VERSION = '1.02';

sub import {
    my (undef, @permitted) = @_;
    opmask_add(invert_opset(opset(@permitted ? @permitted : ':default')));
}

sub unimport {
    my (undef, @denied) = @_;
    opmask_add(opset(@denied));
}

1;
