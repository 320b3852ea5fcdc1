# Builds a table from each unambiguous abbreviation to its word.
package Text::Abbrev;

use strict;
use warnings;
use Exporter ();

our $VERSION = '1.02';
our @ISA     = ('Exporter');
our @EXPORT  = ('abbrev');

sub abbrev {
    return if !@_;
    my $into = ref $_[0] ? shift : ref \$_[0] eq 'GLOB' ? \%{ +shift } : undef;
    my %words_with;
    for my $word (@_) {
        push @{ $words_with{ substr $word, 0, $_ } }, $word for 1 .. length($word) - 1;
    }
    my %table = map { @{ $words_with{$_} } == 1 ? ($_, $words_with{$_}[0]) : () } keys %words_with;
    @table{@_} = @_;
    return wantarray ? %table : \%table if !$into;
    %$into = %table;
    return;
}

1;
