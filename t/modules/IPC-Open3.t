use strict;
use warnings;
use Test::More;
use IPC::Open2;
use IPC::Open3;
use Symbol 'gensym';

my $pid = open3 my $in, my $out, my $errors = gensym, 'sh', '-c', 'cat; echo oops >&2; exit 2';
print $in "text\n";
is scalar <$out>, "text\n", 'input is flushed at once';
close $in;
is scalar <$errors>, "oops\n", 'errors have their own handle';
waitpid $pid, 0;
is $? >> 8, 2, 'the status';

waitpid open3(undef, $out, undef, 'echo oops >&2'), 0;
is scalar <$out>, "oops\n", 'or share that of the output';

waitpid open3(0, my $said, undef, 'echo', 'zero'), 0;
is scalar <$said>, "zero\n", '0 is the name of a handle';

pipe SOURCE, my $feed or die;
$pid = open2 $out, '<&SOURCE', 'tr', 'a', 'b';
ok !defined fileno SOURCE, 'a lent input is closed';
print $feed 'aa';
close $feed;
is scalar <$out>, 'bb', 'and read by the child';

for my $round (1, 2) {
    waitpid open3('<&STDIN', $out, undef, 'true'), 0;
    is $?, 0, "STDIN can be lent, round $round";
}

like eval { open3 $in, $out, undef, './absent' } // $@, qr{^open3: exec of ./absent failed},
    'a missing program dies';

done_testing;
