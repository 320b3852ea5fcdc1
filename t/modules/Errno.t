use strict;
use warnings;
use Test::More;
use Errno qw(ENOENT :POSIX);

$! = ENOENT;
is_deeply [ grep { $!{$_} } keys %! ], ['ENOENT'], 'only the current error is true';
is EWOULDBLOCK, EAGAIN, 'aliases are there';
ok !exists $!{ENONSENSE},   'unknown names are not';
ok !eval { $!{EPERM} = 1 }, '%! is read-only';

done_testing;
