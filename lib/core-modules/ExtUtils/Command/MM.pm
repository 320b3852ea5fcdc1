# Commands that a Makefile written by ExtUtils::MakeMaker runs.
package ExtUtils::Command::MM;
use strict;
use warnings;
use Exporter 'import';

our $VERSION = '7.64';
our @EXPORT  = qw(test_harness);

# Runs the tests that @ARGV names, with some folders put first in their @INC.
sub test_harness {
    my ($verbose, @folders) = @_;
    require File::Spec;
    require Test::Harness;
    no warnings 'once';
    local $Test::Harness::verbose = $verbose;
    local @INC = ((map { File::Spec->rel2abs($_) } @folders), @INC);
    Test::Harness::runtests(sort { lc $a cmp lc $b } map { /[*?]/ ? glob : $_ } @ARGV);
}

1;
