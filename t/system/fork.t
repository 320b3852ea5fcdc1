use strict;
use warnings;
use Test::More;
use POSIX qw(WNOHANG WUNTRACED WIFSTOPPED _exit);

# Runs the code in a child and gives what it returned.
sub in_child (&) {
    my ($code) = @_;
    my $pid = open(my $from, '-|') // die $!;
    if (!$pid) { print $code->(); close STDOUT; _exit 0 }
    local $/;
    return scalar <$from>;
}

my ($random, $reference, $parent) = (rand, [], $$);
my %hash = (key => 'value');
is in_child { join ' ', $random, $reference, %hash, getppid },
    join(' ', $random, $reference, %hash, $parent), 'the child has the same state';

open my $log, '+>', undef or die;
print $log 'once';
is in_child { print $log ' child'; close $log; in_child {'nested'} }, 'nested', 'forks nest';
seek $log, 0, 0;
is scalar(<$log>), 'once child', 'nothing is done twice, and the offset is shared';

{
    local $SIG{TERM} = sub { _exit 7 };
    my $pid = fork // die;
    if (!$pid) { sleep 9; _exit 0 }
    is waitpid($pid, WNOHANG), 0, 'a running child is not reported';
    kill STOP => $pid;
    waitpid $pid, WUNTRACED;
    ok WIFSTOPPED(${^CHILD_ERROR_NATIVE}), 'a stopped one is, on request';
    kill $_ => $pid for qw(TERM CONT);
    waitpid $pid, 0;
    is $? >> 8,       7, 'handlers are inherited';
    is kill(0, $pid), 0, 'a reaped child is gone';
    is `$^X -e 'print kill 0, $pid'`, 0, 'for other processes too';
}

my $glutton = 'open Z, "/dev/zero"; read Z, $_, 1e6 for 1 .. 20; print eval("fork") // $!';
like `$^X -e '$glutton' 2>&1`, qr/^Cannot fork: .*Cannot allocate memory/s,
    'a fork that cannot be replayed says so';

pipe my $reader, my $writer or die;
my $pid = fork // die;
if (!$pid) {
    setpgrp;
    open STDOUT, '>&', $writer or die;
    exec 'sh', '-c', 'echo ready; sleep 9; :';
}
close $writer;
<$reader>;
is kill('-KILL', $pid), 1, 'a process group can be signalled';
ok eof $reader, 'which reaches all of it';
is waitpid($pid, 0), $pid, 'the leader is reaped';
is wait,             -1,   'and no child is left';

done_testing;
