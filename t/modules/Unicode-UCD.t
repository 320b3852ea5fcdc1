use strict;
use warnings;
use Test::More;
use Unicode::UCD qw(charinfo charprop charblock charscript casefold num prop_aliases prop_invlist
    prop_invmap search_invlist);

is Unicode::UCD::UnicodeVersion(), '14.0.0', 'the version';
is_deeply [ @{ charinfo(0xe9) }{qw(name category decomposition upper block)} ],
    [ 'LATIN SMALL LETTER E WITH ACUTE', 'Ll', '0065 0301', '00C9', 'Latin-1 Supplement' ],
    'charinfo';
is charprop('U+41', 'gc'), 'Uppercase_Letter', 'charprop';
is charblock(0x3b1) . '/' . charscript(0x3b1), 'Greek and Coptic/Greek', 'block and script';
is casefold(0xdf)->{full}, '0073 0073', 'casefold';
is num("\x{664}\x{662}"), 42, 'num';
is num("\x{664}2"), undef, 'digits of two scripts are no number';
is_deeply [ prop_aliases('sc') ], [qw(sc Script)], 'prop_aliases';
is_deeply [ prop_invlist('AHex') ], [ 48, 58, 65, 71, 97, 103 ], 'prop_invlist';

my ($starts, $maps, $format) = prop_invmap('Uppercase_Mapping');
my $index = search_invlist($starts, ord 'c');
is "$format $starts->[$index] $maps->[$index]", 'al 97 65', 'prop_invmap';

done_testing;
