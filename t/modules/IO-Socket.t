use strict;
use warnings;
use Test::More;
use File::Temp 'tempdir';
use IO::Socket;
use IO::Socket::IP;

for my $class (qw(IO::Socket::INET IO::Socket::IP)) {
    my $server = $class->new(LocalAddr => '127.0.0.1', Listen => 1, Timeout => 5) or die $@;
    my $port   = $server->sockport;
    my $client = $class->new(PeerAddr => "127.0.0.1:$port", Timeout => 5) or die $@;
    my $peer   = $server->accept;
    is ref($peer) . $peer->peerport, $class . $client->sockport, "$class accepts";
    $client->print("line\n");
    is $peer->getline, "line\n", 'output is flushed at once';
    $server->timeout(0.01);
    ok !$server->accept && $!{ETIMEDOUT}, 'accept times out';
    $server->close;
    ok !$class->new("127.0.0.1:$port"), 'a closed port refuses';
    like $@, qr/Connection refused/, 'and says so';

    my $listener = $class->new(LocalAddr => '127.0.0.1', Proto => 'udp');
    my $sender = $class->new(PeerAddr => '127.0.0.1', PeerPort => $listener->sockport, Proto => 'udp');
    $sender->send('ping');
    $listener->recv(my $message, 9);
    $listener->send("$message back");
    $sender->recv($message, 9);
    is $message, 'ping back', 'a reply goes to the last sender';
}

my $path   = tempdir(CLEANUP => 1) . '/socket';
my $server = IO::Socket->new(Domain => AF_UNIX, Local => $path, Listen => 1);
is ref $server,                            'IO::Socket::UNIX', 'Domain picks the class';
is +IO::Socket::UNIX->new($path)->peerpath, $path, 'peerpath';
is_deeply [ IO::Socket::IP->split_addr('[::1]:80') ], [ '::1', 80 ], 'split_addr';

done_testing;
