# Perl 4 library: &Getopt('oD') sets $opt_x for each switch; the letters given take a value.
use strict;
use warnings;
use Getopt::Std ();

sub Getopt {
    Getopt::Std::getopt($_[0], \my %switches);
    no strict 'refs';
    ${"main::opt_$_"} = $switches{$_} for keys %switches;
    return;
}

1;
