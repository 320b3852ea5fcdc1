# Perl 4 library: after &initpwd, &chdir($folder) keeps $ENV{PWD} up to date.
use strict;
use warnings;
use Cwd ();

sub initpwd {
    my ($claimed, $actual) = map { join ' ', (stat)[ 0, 1 ] } $ENV{PWD} // '', '.';
    $ENV{PWD} = Cwd::getcwd() if $claimed ne $actual;
    return;
}

sub chdir { Cwd::chdir(@_) }

1;
