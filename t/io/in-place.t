use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

put 'f', "a\nb\n";
chmod 0640, 'f';
run_perl('-i.bak', '-pe', '$_ = uc', 'f');
is_deeply [ slurp('f'), slurp('f.bak') ], [ "A\nB\n", "a\nb\n" ], 'edited, with a backup';
is +(stat 'f')[2] & 0777, 0640, 'the mode is kept';
unlink 'f.bak';

run_perl('-i', '-pe', 'die if $. == 2; $_ = "x"', 'f');
is slurp('f'), "A\nB\n", 'a run that dies leaves the original whole';
is_deeply [ glob '*' ], ['f'], 'and no work file';

run_perl('-i', '-pe', '$| = 1; kill KILL => $$ if $. == 2; $_ = "x"', 'f');
is slurp('f'), "A\nB\n", 'so does one that is killed';

{
    local ($^I, @ARGV) = ('old_*', 'f');
    while (<>) { print lc }
}
is_deeply [ slurp('f'), slurp('old_f') ], [ "a\nb\n", "A\nB\n" ], '$^I with a pattern';
is select, 'main::STDOUT', 'output goes back to where it was';

done_testing;
