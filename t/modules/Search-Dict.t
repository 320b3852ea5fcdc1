use strict;
use warnings;
use Test::More;
use Search::Dict;

open my $words, '<', \"apple\nBerry\ncherry\ndate\n" or die;
is look($words, 'berry', 0, 1),            6,         'the position of a word';
is scalar <$words>,                        "Berry\n", 'where the handle is left';
is look($words, 'coconut', { fold => 1 }), 19,        'the next word';
is look($words, 'zest', { fold => 1 }),    24,        'past the end';

done_testing;
