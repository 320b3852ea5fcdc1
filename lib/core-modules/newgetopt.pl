# Perl 4 library: &NGetOpt(@specifications), the forerunner of Getopt::Long.
use strict;
use warnings;
use Getopt::Long ();

package newgetopt {
    our ($REQUIRE_ORDER, $PERMUTE, $RETURN_IN_ORDER) = 0 .. 2;
    our ($autoabbrev, $getopt_compat, $order, $ignorecase, $bundling, $passthrough, $debug) = (
        $Getopt::Long::autoabbrev, $Getopt::Long::getopt_compat, $Getopt::Long::order, 1, 0, 0, 0,
    );
}

sub NGetOpt {
    no strict 'refs';
    ${"Getopt::Long::$_"} = ${"newgetopt::$_"}
        for qw(autoabbrev getopt_compat order ignorecase bundling passthrough debug);
    goto &Getopt::Long::GetOptions;
}

1;
