use strict;
use warnings;
use Test::More;

my @root = getpwuid 0;
is scalar @root,             9,        'a user has nine fields';
is scalar getpwnam($root[0]), 0,       'a name gives its number';
is scalar getpwuid(0),       $root[0], 'a number gives its name';
is_deeply [ getpwnam 'no-such-user-here' ], [], 'an unknown user gives nothing';
is scalar getgrnam(getgrgid 0), 0, 'groups likewise';

my $first = getpwent;
1 while getpwent;
setpwent;
is scalar getpwent, $first, 'setpwent starts again';
endpwent;

is scalar gethostbyname('127.1'), "\x7f\0\0\1", 'a numeric host needs no lookup';
SKIP: {
    skip 'no network databases', 3 unless -e '/etc/services' && -e '/etc/protocols';
    is scalar getprotobyname('TCP'),     6,      'a protocol by its alias';
    is scalar getservbyname('www', 'tcp'), 80,   'a service by its alias';
    is scalar getservbyport(25, 'tcp'),  'smtp', 'a service by its port';
}

done_testing;
