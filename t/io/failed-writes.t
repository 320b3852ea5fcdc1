use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

plan skip_all => 'needs /dev/full' if !-c '/dev/full';

open my $full, '>', '/dev/full' or die $!;
ok print({$full} 'x'), 'a buffered print cannot know yet';
ok !close($full) && $!{ENOSPC}, 'close reports the full disk';

open $full, '>', '/dev/full' or die $!;
ok !print({$full} 'x' x 20_000) && $!{ENOSPC}, 'so does a print that overflows the buffer';
$! = 0;
ok !close($full) && $!{ENOSPC}, 'and close remembers it';

is_deeply warnings_of { open my $fh, '>', '/dev/full'; print {$fh} 'x' },
    ['Warning: unable to close filehandle $fh properly: No space left on device'],
    'an implicit close warns';

{
    local $SIG{PIPE} = 'IGNORE';
    pipe my $reader, my $writer;
    close $reader;
    print {$writer} 'x';
    ok !close($writer) && $!{EPIPE}, 'a closed pipe';
}

is qx{"$^X" -e "print 1" 2>&1 >/dev/full},
    "Unable to flush stdout: No space left on device\n", 'standard output at exit';
is $? >> 8, 1, 'fails the program';

run_perl('-e', 'open F, ">", "f"; print F "a"; system "cat f > seen"; print F "b"; die');
is slurp('seen'), 'a',  'buffers are flushed before a child starts';
is slurp('f'),    'ab', 'and at die';

done_testing;
