use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/fixtures";
use MockServer;
use Net::Config;
use Net::SMTP;
use Test::More;

my @SCRIPT = (
    '^EHLO' => "250-mail.test hello\n250-SIZE 100\n250-DSN\n250-8BITMIME\n"
        . "250-BINARYMIME\n250 CHUNKING",
    'nobody' => '550 No such user',
    '^DATA'  => '354 Go on',
    '^EXPN'  => "250-ann\n250 bob",
    '^BDAT'  => '',
    '^'      => '250 Fine',
);

sub session {
    my ($client, @script) = @_;
    my $server = MockServer->start('220 mail.test ready', @script, @SCRIPT);
    my $smtp   = Net::SMTP->new($server->address, Hello => 'me.test', Timeout => 20) or die $@;
    $client->($smtp);
    $smtp->close;
    return $server->heard =~ s/\AEHLO me.test\|//r;
}

is session(sub {
    my ($smtp) = @_;
    is $smtp->domain . '/' . $smtp->banner, "mail.test/mail.test ready\n", 'the greeting';
    is $smtp->supports('size'),             100,                           'an extension';
    ok $smtp->mail('Ann <ann@me.test>') && $smtp->to(' bob@you.test '), 'an envelope';
    ok !$smtp->to('nobody', 'carl'),                                    'a refusal stops the list';
    is join('/', $smtp->code, $smtp->status, $smtp->message), "550/5/No such user\n", 'its reply';
    ok $smtp->data, 'data';
    $smtp->datasend($_) for ".one\n", '.', ".two\r", "\n.\nend";
    ok $smtp->dataend && $smtp->quit, 'the end';
    }),
    'MAIL FROM:<ann@me.test>|RCPT TO:<bob@you.test>|RCPT TO:<nobody>|'
    . 'DATA|..one|...two|..|end|.|QUIT|',
    'dots are doubled and lines ended, however the text is cut';

is session(sub {
    my ($smtp) = @_;
    $smtp->mail('a', Size => 5, Return => 'full', Bits => 8, Envelope => 'x=y');
    is_deeply [ $smtp->to('nobody', 'b', { SkipBad => 1, Notify => [qw(failure delay)] }) ], ['b'],
        'SkipBad';
    }),
    'MAIL FROM:<a> SIZE=5 RET=FULL BODY=8BITMIME ENVID=x+3Dy|'
    . 'RCPT TO:<nobody> NOTIFY=FAILURE,DELAY|RCPT TO:<b> NOTIFY=FAILURE,DELAY|', 'ESMTP options';

is session(sub {
    my ($smtp) = @_;
    is_deeply [ $smtp->expand('staff') ], [ "ann\n", "bob\n" ], 'a reply of several lines';
    ok !$smtp->etrn('x'), 'a missing extension';
    is $smtp->code, 500, 'has a status';
    my $handle = $smtp->datafh;
    print {$handle} "text\n";
    ok close $handle, 'a handle for the data';
    $smtp->verify("a\nRSET");
    }),
    'EXPN staff|DATA|text|.|VRFY a RSET|', 'a newline cannot start a command';

is session(sub { ok $_[0]->mail('a', Bits => 'binary') && $_[0]->bdatlast("hi\r\n"), 'a chunk' }),
    'MAIL FROM:<a> BODY=BINARYMIME|BDAT 4 LAST|hi|', 'is sent with its size';

is session(sub { ok $_[0]->reset, 'an old server' }, '^EHLO' => '500 What?'), 'HELO me.test|RSET|',
    'is greeted with HELO';

# The challenge and its answer are RFC 2195's.
my %exchange = (
    PLAIN      => 'AUTH PLAIN dGltAHRpbQB0YW5zdGFhZnRhbnN0YWFm|',
    LOGIN      => 'AUTH LOGIN|dGlt|dGFuc3RhYWZ0YW5zdGFhZg==|',
    'CRAM-MD5' => 'AUTH CRAM-MD5|dGltIGI5MTNhNjAyYzdlZGE3YTQ5NWI0ZTZlNzMzNGQzODkw|',
);
for my $mechanism (Net::SMTP->isa('Net::Client') ? sort keys %exchange : ()) {
    is session(
        sub { ok $_[0]->auth(tim => 'tanstaaftanstaaf'), "$mechanism, without Authen::SASL" },
        '^EHLO'                => "250-hi\n250 AUTH $mechanism",
        '^AUTH CRAM'           => '334 PDE4OTYuNjk3MTcwOTUyQHBvc3RvZmZpY2UucmVzdG9uLm1jaS5uZXQ+',
        '^(AUTH LOGIN|dGlt)\r' => '334 Pw==',
        ),
        $exchange{$mechanism}, 'its exchange';
}

my $server = MockServer->start('220 brief', '^EHLO' => '250 hi');
my $smtp   = do { local $NetConfig{smtp_hosts} = [ $server->address ]; Net::SMTP->new };
is $smtp->host, $server->address, 'the configured host';
ok !$smtp->mail('a'), 'a server that hangs up';
is $smtp->code . ' ' . $smtp->message, '421 [Net::SMTP] Connection closed', 'is reported';

$server = MockServer->start('554 Go away');
is +Net::SMTP->new($server->address), undef, 'an unfriendly greeting';
like $@, qr/554 Go away/, 'is the reason';

local @NetConfig{qw(ftp_firewall local_netmask)} = ('gate', ['127.0.0.0/25']);
is join(' ', map { Net::Config->requires_firewall("127.0.0.$_") } 127, 128), '0 1', 'firewalls';

done_testing;
