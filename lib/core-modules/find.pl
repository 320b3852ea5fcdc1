# Perl 4 library: &find(@folders) calls &wanted for each file, with $name, $dir and $prune.
use strict;
use warnings;
no warnings 'once';
use File::Find ();

sub find { File::Find::find(\&_call_wanted, @_) }

sub _call_wanted {
    (*name, *dir, *prune) = \($File::Find::name, $File::Find::dir, $File::Find::prune);
    return &wanted();
}

1;
