# Moves a test into a directory of its own, and helps it to make files and run programs there.
package Scratch;

use strict;
use warnings;
use Exporter 'import';
use File::Temp ();

our @EXPORT = qw(put slurp run_perl warnings_of);

chdir File::Temp::tempdir(CLEANUP => 1) or die "chdir: $!";

sub put {
    my ($path, @bytes) = @_;
    open my $fh, '>:raw', $path or die "$path: $!";
    print {$fh} @bytes;
    close $fh or die "$path: $!";
    return $path;
}

sub slurp {
    open my $fh, '<:raw', $_[0] or die "$_[0]: $!";
    local $/;
    return scalar <$fh>;
}

# What a new perl prints on both its outputs. Its status is left in $?.
sub run_perl {
    open my $child, '-|', 'sh', '-c', 'exec "$@" 2>&1', 'sh', $^X, @_ or die "$^X: $!";
    local $/;
    my $output = <$child>;
    close $child;
    return $output;
}

# The warnings that a block gives, without their places.
sub warnings_of (&) {
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ s/ at \S+ line \d+.*//sr };
    $_[0]->();
    return \@warnings;
}

1;
