use strict;
use warnings;
use Test::More;
use Time::HiRes ();

sub is_interrupted (&$) {
    my ($code, $name) = @_;
    eval {
        local $SIG{ALRM} = sub { die "alarm\n" };
        Time::HiRes::alarm(0.03);
        $code->();
    };
    is $@, "alarm\n", "an alarm interrupts $name";
}

pipe my $reader, my $writer or die;
is_interrupted { 1 while 1 } 'a loop';
is_interrupted { sleep } 'sleep';
is_interrupted { <$reader> } 'readline';
is_interrupted { select undef, undef, undef, 9 } 'select';
is_interrupted { syswrite $writer, 'x' x 70_000 while 1 } 'a write to a full pipe';
is_interrupted { system 'sleep', 1 } 'system';

my @events;
$SIG{USR1} = sub { push @events, "in $_[0]"; kill USR1 => $$ if @events < 2; push @events, 'out' };
kill USR1 => $$;
select undef, undef, undef, 0.01;
is "@events", 'in USR1 out in USR1 out', 'a signal waits while its handler runs';

$SIG{USR1} = sub { $! = 1; eval { die } };
($!, $@) = (2, 'kept');
kill USR1 => $$;
is $! + 0 . $@, '2kept', 'a handler changes neither $! nor $@';

$SIG{HUP} = 'named';
is $SIG{HUP}, 'main::named', 'a name is qualified';
my @warnings;
local $SIG{__WARN__} = sub { push @warnings, @_ };
kill HUP => $$;
$SIG{NONE} = 'IGNORE';
like $warnings[0], qr/^SIGHUP handler "named" not defined/, 'a missing handler warns';
like $warnings[1], qr/^No such signal: SIGNONE/,            'so does an unknown signal';
ok !eval { $SIG{__NONE__} = 1 }, 'an unknown hook dies';
ok !eval { kill 0, 'word' },     'so does a process id that is no number';
ok exists $SIG{CHLD}, 'every signal has a key';
is system($^X, '-e', 'for (1 .. 1100) { local $SIG{TERM} = sub {} } system "kill $$"; sleep 9'), 15,
    'the default action survives many changes of handler';
is `trap '' HUP; $^X -e 'system "kill -HUP \$\$"; sleep 0; print \$SIG{HUP}'`, 'IGNORE',
    'nohup is honoured';
is system($^X, '-e', 'kill USR1 => $$; sleep 9'), 10, 'USR1 kills by default';

done_testing;
