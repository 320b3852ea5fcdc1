# Perl 4 library: &abbrev(*table, @words) fills %table with the words' unambiguous abbreviations.
use strict;
use warnings;
use Text::Abbrev ();

sub abbrev {
    my $table = \%{ +shift };
    my %found = Text::Abbrev::abbrev(@_);
    @$table{ keys %found } = values %found;
    return;
}

1;
