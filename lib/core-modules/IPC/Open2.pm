# Runs a command with handles on its input and output.
package IPC::Open2;

use strict;
use Exporter 'import';
use IPC::Open3 ();

our $VERSION  = '1.06';
our @EXPORT   = ('open2');
our @CARP_NOT = ('IPC::Open3');

sub open2 {
    return IPC::Open3::_open3(scalar caller, 'open2', $_[1], $_[0], '>&STDERR', @_[ 2 .. $#_ ]);
}

1;
