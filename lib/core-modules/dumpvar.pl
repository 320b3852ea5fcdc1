# The debugger's dumpValue and dumpvar, which are Dumpvalue with its settings in variables.
package dumpvar;

use strict;
use warnings;
use Dumpvalue ();

my @SETTINGS = qw(arrayDepth hashDepth compactDump veryCompact globPrint dumpReused quoteHighBit
    tick unctrl printUndef bareStringify);

sub _dumper {
    no strict 'refs';
    my $dumper =
        Dumpvalue->new(map { defined ${"dumpvar::$_"} ? ($_ => ${"dumpvar::$_"}) : () } @SETTINGS);
    $dumper->$_($dumper->get($_)) for qw(compactDump veryCompact);
    return $dumper;
}

sub _refuse_depth {
    die "dumpvar.pl cannot limit the depth of a dump\n" if ($_[0] // -1) >= 0;
}

sub stringify { _dumper()->stringify(@_) }

sub main::dumpValue {
    my ($value, $depth) = @_;
    _refuse_depth($depth);
    return _dumper()->dumpValue($value);
}

sub main::dumpvar {
    my ($package, $depth, @names) = @_;
    _refuse_depth($depth);
    return _dumper()->dumpvars($package, @names);
}

1;
