use strict;
use warnings;
use Test::More;

sub nested { return '(' x $_[0] . 'a' . ')' x $_[0] }

ok 'a' =~ nested(999), 'parentheses nest 999 deep';
eval { 'a' =~ nested(1000) };
like $@, qr/^Too many nested open parens/, 'deeper is an error';

ok +('a' x 65_534) =~ /^a{65534}$/, 'the largest count';
eval { my $count = 65_535; 'a' =~ /a{$count}/ };
like $@, qr/^Quantifier in \{,\} bigger than 65534/, 'a larger one is an error';

ok eval { my $length = 255; qr/(?<=a{$length})/ }, 'the longest lookbehind';
eval { my $length = 256; qr/(?<=a{$length})/ };
like $@, qr/^Lookbehind longer than 255/, 'a longer one is an error';

my $long = 'ab' x 1_000_000;
ok $long =~ /^(?:(a)|b)*$/, 'a loop of two million rounds in the backtracker';
ok $long =~ /^(?:a|b)*$/, 'and in V8';
ok +('(' x 50_000 . ')' x 50_000) =~ /^(\((?1)?\))$/, 'recursion 50,000 deep';

# Each of these would run for years if tried naively.
ok +('a' x 200 . '!') !~ /^(a+)+$/, 'nested quantifiers';
ok +('word ' x 100 . '!') !~ /^(?:\w+\s?)*$/, 'an ambiguous loop';
ok +('a' x 5_000) !~ /a.*a.*a.*a.*b/, 'a missing literal';
ok +(' ' x 1_000_000 . 'x') !~ /\s+$/, 'a leading run';

done_testing;
