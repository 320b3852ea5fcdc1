use strict;
use warnings;
use Test::More;
use POSIX qw(:DEFAULT :math_h_c99);

my @numbers = (
    [ floor(-2.5),          -3 ],
    [ round(-2.5),          -3 ],
    [ rint(2.5),            2 ],
    [ fmod(-7, 3),          -1 ],
    [ remainder(7, 2),      -1 ],
    [ ldexp(1, -1074) > 0,  1 ],
    [ "@{[ frexp 48 ]}",    '0.75 6' ],
    [ "@{[ modf(-3.25) ]}", '-0.25 -3' ],
    [ fma(0.1, 10, -1),     2**-54 ],
    [ nextafter(1, 2) - 1,  DBL_EPSILON ],
    [ tgamma(6),            120 ],
    [ ECHO | ICANON,        10 ],
    [ ULONG_MAX,            '18446744073709551615' ],
);
is $_->[0], $_->[1], "exactly $_->[1]" for @numbers;
is sprintf('%.10f', $_->[0]), $_->[1], "about $_->[1]"
    for [ erf(0.5), '0.5204998778' ], [ lgamma(5.5), '3.9578139676' ], [ j0(1), '0.7651976866' ],
    [ y1(30), '0.0844255707' ];

is "@{[ strtol '0x1Azz', 0 ]}", '26 2',  'strtol gives what is left over';
is "@{[ strtod ' 1.5e2kg' ]}",  '150 2', 'so does strtod';
ok strtol('9' x 30) == LONG_MAX && $!{ERANGE}, 'overflow sticks, and sets $!';

local $ENV{TZ} = 'EST5EDT,M3.2.0,M11.1.0';
tzset;
is strftime('%F %T %z %Z %s', localtime 1e9), '2001-09-08 21:46:40 -0400 EDT 1000000000', 'strftime';
is strftime('%-d|%_m|%^b|%G-%V|%5Y', 0, 0, 0, 1, 0, 105), '1| 1|JAN|2004-53|02005', 'its flags';
is strftime('%F %a', 0, 0, 0, 31, 1, 100), '2000-03-02 Thu', 'it normalises';
is mktime(localtime 1e9), 1e9,       'mktime undoes localtime';
is "@{[ tzname ]}",       'EST EDT', 'tzname';

my @events;
sigaction SIGUSR1, POSIX::SigAction->new(sub { push @events, 'handled' });
my $set = POSIX::SigSet->new(SIGUSR1);
sigprocmask SIG_BLOCK, $set;
kill USR1 => $$;
push @events, 'sent';
sigprocmask SIG_UNBLOCK, $set;
is "@events", 'sent handled', 'a blocked signal waits';

my ($reader, $writer) = POSIX::pipe();
POSIX::write($writer, 'abcdef', 3);
is POSIX::close($writer), '0 but true', 'zero is true';
POSIX::read($reader, my $buffer, 9);
is $buffer, 'abc', 'bare descriptors';
ok !POSIX::Termios->new->getattr($reader) && $!{ENOTTY}, 'a pipe is no terminal';

is setlocale(LC_ALL, 'C'),       'C',   'the C locale';
is setlocale(LC_ALL, 'xx_NONE'), undef, 'an unknown one is refused';
is WEXITSTATUS(3 << 8),          3,     'wait statuses';
like eval { POSIX::malloc() } // $@, qr/^Unimplemented: POSIX::malloc/, 'C-only functions die';
like eval { POSIX::abs(1, 2) } // $@, qr/^Usage: POSIX::abs\(x\)/, 'so does a wrong call';

like eval { POSIX::WCOREDUMP(1) } // $@, qr/^WCOREDUMP is not a valid POSIX macro at .* \d+$/,
    'and a name that it lacks';

done_testing;
