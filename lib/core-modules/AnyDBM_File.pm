# Inherits from the first DBM class that loads. Set @AnyDBM_File::ISA beforehand to choose.
package AnyDBM_File;
use strict;
use warnings;

our $VERSION = '1.01';
our @ISA;

my @candidates = @ISA ? @ISA : qw(NDBM_File DB_File GDBM_File SDBM_File ODBM_File);
@ISA = ();
for my $class (@candidates) {
    local ($@, $!, $SIG{__DIE__});
    next if !eval { require($class =~ s{::}{/}gr . '.pm') };
    @ISA = ($class);
    last;
}
die 'No DBM package was successfully found or installed' if !@ISA;

1;
