use strict;
use warnings;
use Test::More;
use charnames ();

is "\N{GREEK SMALL LETTER ALPHA}\N{greek:Beta}\N{NBSP}", "\x{3b1}\x{392}\xa0", 'with no pragma';
{
    use charnames ':loose', 'cyrillic', ':alias' => { dot => 'MIDDLE DOT', camel => 0x1F42A };
    is "\N{latin small_letter a}", 'a', ':loose';
    is "\N{be}\N{Be}", "\x{431}\x{411}", 'a script';
    is "\N{dot}\N{camel}", "\xb7\x{1F42A}", 'aliases';
    is charnames::vianame('camel'), 0x1F42A, 'which hold at run time too';
}

is charnames::viacode(0x263A), 'WHITE SMILING FACE', 'viacode';
is charnames::viacode('U+000A'), 'LINE FEED', 'a control';
is charnames::viacode(0xAC01), 'HANGUL SYLLABLE GAG', 'a name made by rule';
is charnames::vianame('CJK UNIFIED IDEOGRAPH-4E00'), 0x4E00, 'vianame';
is charnames::vianame('NO SUCH THING'), undef, 'an unknown name';
is charnames::string_vianame('KEYCAP DIGIT ONE'), "1\x{FE0F}\x{20E3}", 'a named sequence';

done_testing;
