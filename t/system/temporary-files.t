use strict;
use warnings;
use Test::More;
use File::Temp 'tempdir';

local $ENV{TMPDIR} = tempdir(CLEANUP => 1);
my $program = <<'PERL';
use Socket;
pipe my $reader, my $writer or die;
socketpair my $left, my $right, AF_UNIX, SOCK_STREAM, 0 or die;
open my $anonymous, '+>', undef or die;
fork or exit;
wait;
printf '%o', (stat $reader)[2] & 0777;
close STDOUT;
kill KILL => $$;
PERL
open my $child, '-|', $^X, '-e', $program or die;
is scalar <$child>, '600', 'a pipe is private';
close $child;
is $? & 127, 9, 'the run was killed';
is_deeply [ glob "$ENV{TMPDIR}/*" ], [], 'and still left nothing behind';

done_testing;
