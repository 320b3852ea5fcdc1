use strict;
use warnings;
use Test::More;
use Text::Abbrev;

my %expected =
    (sto => 'stop', stop => 'stop', sta => 'star', star => 'star', go => 'go', g => 'go');
is_deeply scalar abbrev(qw(stop star go)), \%expected, 'ambiguous prefixes are left out';
abbrev(\my %table, qw(stop star go));
is_deeply \%table, \%expected, 'a hash is filled';

done_testing;
