use strict;
use warnings;
use Test::More;
use Text::Wrap qw(wrap fill $columns $huge);

$columns = 12;
is wrap('* ', '  ', 'the quick brown fox'), "* the quick\n  brown fox", 'indents';
is wrap('',   '',   'x' x 13),              'x' x 11 . "\nxx",          'a long word is cut';
is fill('', '', "one\ntwo\n\nthree"), "one two\n\nthree", 'fill keeps paragraphs';
$huge = 'overflow';
is wrap('', '', 'x' x 13, 'y'), 'x' x 13 . "\ny", 'or left whole';
$huge = 'die';
ok !eval { wrap('', '', 'x' x 13) }, 'or refused';

done_testing;
