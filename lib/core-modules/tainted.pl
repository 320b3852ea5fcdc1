# Perl 4 library: true when any argument is tainted.
use strict;
use warnings;
use Scalar::Util ();

sub tainted {
    scalar grep { Scalar::Util::tainted($_) } @_;
}

1;
