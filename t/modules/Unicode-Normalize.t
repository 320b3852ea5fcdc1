use strict;
use warnings;
use Test::More;
use Unicode::Normalize ':all';

is NFD("\x{1e69}"), "s\x{323}\x{307}", 'NFD';
is NFC("s\x{307}\x{323}"), "\x{1e69}", 'NFC reorders, then composes';
is NFC("\x{958}"), "\x{915}\x{93c}", 'but not what is excluded';
is NFKC("\x{fb01}\x{2075}"), 'fi5', 'NFKC';
is NFC(NFD("\x{ac01}")), "\x{ac01}", 'Hangul goes there and back';
is normalize('KD', "\xbd"), "1\x{2044}2", 'a form by name';
is_deeply [ map { checkNFC($_) } 'a', "a\x{301}", "\x{212b}" ], [ 1, undef, '' ], 'quick checks';
is getCombinClass(0x301), 230, 'getCombinClass';
is getComposite(0x65, 0x301), 0xe9, 'getComposite';

my $pending = "e\x{301}a";
is NFC_partial($pending) . "|$pending", "\xe9|a", 'partial normalization';

done_testing;
