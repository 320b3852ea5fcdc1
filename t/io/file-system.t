use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

ok mkdir('d', 0700), 'mkdir';
put "d/$_", 'text' for qw(b.c A.c .hidden), 'x y';
put 'binary', "\0\1";
ok symlink('d', 'link') && link('binary', 'twin'), 'links';

is_deeply [ -d 'link', -l 'link', -s 'binary', -B _, -T 'd/b.c', -f -r 'twin', -e 'absent' ],
    [ 1, 1, 2, 1, 1, 1, undef ], 'file tests';
is readlink 'link', 'd', 'readlink';
is chmod(0604, 'twin', 'absent'), 1, 'chmod counts what it changed';
utime 1000, 2000, 'twin';
is_deeply [ (stat 'binary')[ 2, 3, 8, 9 ] ], [ 0100604, 2, 1000, 2000 ], 'stat';
eval { lstat _ };
like $@, qr/^The stat preceding lstat\(\) wasn't an lstat/, 'lstat after stat';
ok truncate('twin', 1) && -s 'binary' == 1, 'truncate';

opendir my $folder, 'd' or die $!;
is_deeply [ sort readdir $folder ], [ qw(. .. .hidden A.c b.c), 'x y' ], 'readdir';
put 'd/new';
rewinddir $folder;
is scalar(() = readdir $folder), 7, 'rewinddir sees new files';

is_deeply [ glob 'd/*.c' ],           [qw(d/A.c d/b.c)],    'glob sorts without case';
is_deeply [ glob '{x,y}{1,2} none*' ], [qw(x1 x2 y1 y2)],   'braces need no files';
is_deeply [ glob '"d/x *" l*/[!A-Z].?' ], [ 'd/x y', 'link/b.c' ], 'quotes and classes';
is_deeply [ map { scalar glob 'd/*.c' } 1 .. 4 ], [ 'd/A.c', 'd/b.c', undef, 'd/A.c' ], 'iterating';

ok !rmdir('d') && $!{ENOTEMPTY}, 'rmdir of a full directory';
ok rename('twin', 'moved'), 'rename';
is unlink(qw(moved binary absent)), 2, 'unlink';

done_testing;
