use strict;
use warnings;
use Test::More;
use IPC::Cmd     qw(can_run run);
use Perl::OSType qw(os_type);

like can_run('sh'), qr{/sh\z}, 'can_run';
is_deeply [ (run(command => [ 'sh', '-c', 'echo out; echo err >&2' ]))[ 0, 3, 4 ] ],
    [ 1, ["out\n"], ["err\n"] ], 'output';
like + (run(command => 'sh -c "exit 2"'))[1], qr/exited with value 2/, 'a failure';
is os_type('linux'), 'Unix', 'Perl::OSType';

done_testing;
