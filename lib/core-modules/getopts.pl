# Perl 4 library: &Getopts('a:bc') sets $opt_x for each switch, and is false after an unknown one.
use strict;
use warnings;
use Getopt::Std ();

sub Getopts {
    my $succeeded = Getopt::Std::getopts($_[0], \my %switches);
    no strict 'refs';
    ${"main::opt_$_"} = $switches{$_} for keys %switches;
    return $succeeded;
}

1;
