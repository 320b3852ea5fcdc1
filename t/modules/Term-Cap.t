use strict;
use warnings;
use Term::Cap;
use Test::More;

$ENV{TERMCAP} = 'toy|a terminal:am:co#40:md=\E[1m:bl=^G:cm=\E[%i%d;%dH:';
my $terminal = Term::Cap->Tgetent({ TERM => 'toy', OSPEED => 9600 });
is_deeply [ @$terminal{qw(_am _co _bl)} ], [ 1, 40, "\a" ], 'flags, numbers and strings';
is $terminal->Tputs('md'),       "\e[1m",   'Tputs';
is $terminal->Tgoto('cm', 4, 9), "\e[10;5H", 'Tgoto';
ok !eval { $terminal->Trequire(qw(md us)); 1 }, 'Trequire dies';
like $@, qr/does not support: \(us\)/, 'and says what is missing';

done_testing;
