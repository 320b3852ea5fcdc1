use strict;
use warnings;
use Test::More;
use Term::ANSIColor qw(color colored uncolor colorstrip colorvalid coloralias :pushpop);

delete @ENV{qw(NO_COLOR ANSI_COLORS_DISABLED)};
is color('bold red'),           "\e[1;31m",                'names';
is color('on_rgb500 r1g2b3'),   "\e[48;5;196;38;2;1;2;3m", 'palette and true colour';
is colored(['blue'], 'a', 'b'), "\e[34mab\e[0m",           'colored';
is_deeply [ uncolor('1;42') ], [qw(bold on_green)], 'uncolor';
is colorstrip("\e[1ma\e[0m"), 'a', 'colorstrip';
ok !colorvalid('mauve'), 'colorvalid';
coloralias(alert => 'bold red');
is color('alert'), "\e[1;31m", 'an alias';
is((PUSHCOLOR RED 'a') . (LOCALCOLOR BLUE 'b') . POPCOLOR, "\e[31ma\e[34mb\e[31m\e[0m",
    'the stack');
like eval { color('mauve') } // $@, qr/^Invalid attribute name mauve/, 'an unknown name';
$ENV{NO_COLOR} = 1;
is colored('a', 'red'), 'a', 'NO_COLOR';

done_testing;
