# Perl 4 library: &assert('$x > 0') dies with a backtrace unless the expression is true.
use warnings;
use Carp ();

sub assert {
    my $package = caller;
    &panic("ASSERTION BOTCHED: $_[0]", $@) if !eval "package $package; $_[0]";
}

sub panic {
    print STDERR Carp::longmess("\npanic: @_");
    exit 1;
}

1;
