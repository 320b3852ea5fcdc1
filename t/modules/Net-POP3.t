use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/fixtures";
use MockServer;
use Net::POP3;
use Test::More;

my $server = MockServer->start(
    '+OK ready <1@mail.test>',
    '^PASS wrong'    => '-ERR no',
    '^(?:PASS|APOP)' => '+OK 2 messages',
    '^STAT'          => '+OK 2 30',
    '^LIST 2'        => '+OK 2 20',
    '^LIST'          => "+OK\n1 10\n2 20\n.",
    '^RETR 2'        => "+OK\nSubject: y\n\ntext\n.",
    '^RETR'          => "+OK\nSubject: x\n..dot\n.",
    '^CAPA'          => "+OK\nTOP\nSASL PLAIN\n.",
    '^'              => '+OK',
);
my $pop = Net::POP3->new($server->address, Timeout => 20) or die $@;

is $pop->login(ann => 'wrong'), undef, 'a wrong password';
is $pop->login(ann => 'right'), 2,     'the number of messages';
is $pop->apop(ann => 'right'), 2, 'APOP';
is_deeply [ $pop->popstat, $pop->list(2), $pop->list ], [ 2, 30, 20, { 1 => 10, 2 => 20 } ],
    'sizes';
is_deeply $pop->get(1), [ "Subject: x\n", ".dot\n" ], 'a message';
my ($handle, $text) = $pop->getfh(2);
$text .= $_ while <$handle>;
is $text,              "Subject: y\n\ntext\n", 'through a handle';
is $pop->capa->{SASL}, 'PLAIN',                'capabilities';
ok $pop->delete(1) && $pop->quit, 'the end';
like $server->heard, qr/\|APOP ann [0-9a-f]{32}\|.*\|DELE 1\|QUIT\|\z/, 'what was sent';

done_testing;
