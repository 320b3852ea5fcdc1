# Where the running script lives.
package FindBin;

use strict;
use Carp ();
use Cwd  ();
use Exporter 'import';
use File::Basename ();
use File::Spec     ();

our $VERSION     = '1.53';
our @EXPORT_OK   = qw($Bin $Script $RealBin $RealScript $Dir $RealDir);
our %EXPORT_TAGS = (ALL => [@EXPORT_OK]);

our ($Bin, $Script, $RealBin, $RealScript);
*Dir     = \$Bin;
*RealDir = \$RealBin;

sub init {
    if ($0 eq '-e' || $0 eq '-') {
        $Script = $RealScript = $0;
        $Bin    = $RealBin    = Cwd::getcwd();
        return;
    }
    if (!-f $0) {
        require Carp;
        Carp::croak("Cannot find current script '$0'");
    }
    my $real = Cwd::abs_path($0);
    ($Script,     $Bin)     = (File::Basename::basename($0), Cwd::abs_path(File::Basename::dirname($0)));
    ($RealScript, $RealBin) = (File::Basename::basename($real), File::Basename::dirname($real));
    return;
}

*again = \&init;

init();

1;
