# Runs a command with handles on its input, output and errors.
package IPC::Open3;

use strict;
use Exporter 'import';
use IO::Handle ();
use IPC::Open3::Child ();
use Symbol ();

our $VERSION = '1.22';
our @EXPORT  = ('open3');

# Whether this is a system without fork, where "-" is no command. Other modules ask.
sub DO_SPAWN () { !1 }

sub _croak {
    require Carp;
    Carp::croak(@_);
}

# Takes the caller's package and the name for messages, then the arguments of open3.
sub _open3 {
    my ($package, $name) = splice @_, 0, 2;
    local $@;
    my $outcome = eval { IPC::Open3::Child::start($package, @_) } // die $@;
    return $outcome =~ /\A[0-9]+\z/ ? $outcome : _croak("$name: $outcome");
}

sub open3 {
    _croak('open3(' . join(', ', @_) . '): not enough arguments') if @_ < 4;
    return _open3(scalar caller, 'open3', @_);
}

1;
