use strict;
use warnings;
use Test::More;
use Text::Tabs;

$tabstop = 4;
is expand("a\tb\n\tc"),   "a   b\n    c", 'expand';
is expand("e\x{301}\tb"), "e\x{301}   b", 'a combining mark takes no column';
is unexpand('a   bcd e'), "a\tbcd e",     'unexpand leaves single spaces';

done_testing;
