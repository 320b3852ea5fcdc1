use strict;
use warnings;
use IO::Socket::INET;
use Sys::Syslog qw(:standard :extended :macros);
use Test::More;

# Only this test's own socket is logged to.
my $daemon = IO::Socket::INET->new(LocalAddr => '127.0.0.1', Proto => 'udp')  or die $@;
setlogsock({ type => 'udp', host => '127.0.0.1', port => $daemon->sockport }) or die;
alarm 30;

sub received {
    my $packet;
    $daemon->recv($packet, 1000) until length $packet;    # perl's probes with an empty one
    return $packet =~ s/>\w{3} [ \d]\d \d\d:\d\d:\d\d />/r;
}

openlog('app', 'pid,ndelay', 'local0');
syslog('info', '%d%% of %s', 5, 'it');
is received(), "<134>app[$$]: 5% of it\n\0", 'a message';
$! = 2;
syslog(LOG_ERR | LOG_MAIL, '%m, 100%s');
is received(), "<19>app[$$]: No such file or directory, 100%s\n\0",
    'numbers, %m, and no formatting';

is setlogmask(LOG_UPTO(LOG_NOTICE)), 255, 'the old mask';
syslog('debug',        'dropped');
syslog('warning|cron', 'kept');
is received(), "<76>app[$$]: kept\n\0", 'the mask';

my %complaint = (
    loud       => 'invalid level/facility: loud',
    'err|info' => 'too many levels given: info',
    mail       => 'level must be given',
);
for my $priority (sort keys %complaint) {
    eval { syslog($priority, 'x') };
    like $@, qr/^syslog: \Q$complaint{$priority}/, $complaint{$priority};
}
ok closelog(), 'closelog';

done_testing;
