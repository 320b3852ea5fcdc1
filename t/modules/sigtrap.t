use strict;
use warnings;
use Test::More;

sub note_signal { our $seen = shift }
use sigtrap qw(die normal-signals), handler => 'note_signal', 'USR1', qw(untrapped die USR1);

eval { kill TERM => $$; sleep 1 };
like $@, qr/^Caught a SIGTERM/, 'die';
kill USR1 => $$;
is our $seen, 'USR1', 'a named handler, which untrapped leaves alone';
like `ulimit -c 0; exec $^X -Msigtrap -e 'sub f { kill QUIT => \$\$; 1 } f(1)' 2>&1`,
    qr/^Caught a SIGQUIT.*main::f\(1\) called from -e/s, 'the default is a stack trace';

done_testing;
