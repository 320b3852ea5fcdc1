use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use Fcntl qw(:DEFAULT :flock :mode :seek);

is_deeply [ O_RDWR, O_CREAT, LOCK_EX, SEEK_END, S_IRWXU ], [ 2, 64, 2, 2, 0700 ], 'constants';
ok S_ISDIR((stat '.')[2]) && !S_ISREG((stat _)[2]), 'type macros';
eval { O_EXLOCK };
like $@, qr/^Your vendor has not defined Fcntl macro O_EXLOCK, used at/, 'one that Linux lacks';
ok sysopen(my $fh, 'f', O_WRONLY | O_CREAT | O_EXCL), 'exclusive creation';
ok !sysopen(my $again, 'f', O_WRONLY | O_CREAT | O_EXCL) && $!{EEXIST}, 'happens once';
is fcntl($fh, F_GETFL, 0) & O_ACCMODE, O_WRONLY, 'F_GETFL';
is fcntl($fh, F_GETFD, 0), FD_CLOEXEC, 'F_GETFD';

done_testing;
