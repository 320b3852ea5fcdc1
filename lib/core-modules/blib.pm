package blib;

# Uses the built but uninstalled copy of a distribution, from a folder or up to five above it.

use strict;
use Cwd ();

our $VERSION = '1.07';
our $Verbose //= 0;

sub import {
    my (undef, $start) = @_;
    my $folder = $start // Cwd::getcwd();
    $folder =~ s{blib/*\z}{};
    $folder =~ s{(?<=.)/+\z}{};
    $folder = '.' if $folder eq '';
    die "$folder is not a directory\n" if !-d $folder;

    for (1 .. 5) {
        my @libraries = map {"$folder/blib/$_"} qw(arch lib);
        if (@libraries == grep {-d} @libraries) {
            unshift @INC, @libraries;
            warn "Using $folder/blib\n" if $Verbose;
            return;
        }
        $folder .= '/..';
    }
    die "Cannot find blib even in $folder\n";
}

1;
