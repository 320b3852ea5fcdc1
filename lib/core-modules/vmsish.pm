package vmsish;

# Controls behaviour that exists only on VMS, so that elsewhere it rightly has no effect.

our $VERSION = '1.04';

sub import   { }
sub unimport { }

1;
