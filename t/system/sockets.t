use strict;
use warnings;
use Test::More;
use File::Temp 'tempdir';
use IO::Handle;
use POSIX ();
use Socket;

my $loopback = pack_sockaddr_in 0, INADDR_LOOPBACK;

sub bound {
    my ($type, $address) = @_;
    socket my $socket, sockaddr_family($address), $type, 0 or die $!;
    bind $socket, $address or die $!;
    return $socket;
}

sub dial {
    my ($address) = @_;
    socket my $socket, sockaddr_family($address), SOCK_STREAM, 0 or die $!;
    return connect($socket, $address) ? $socket : undef;
}

my $server  = bound SOCK_STREAM, $loopback;
my $address = getsockname $server;
ok !dial($address) && $!{ECONNREFUSED}, 'a port with no listener refuses';
listen $server, 5 or die $!;
ok !eval { bound SOCK_STREAM, $address } && $!{EADDRINUSE}, 'a port in use cannot be bound';

my $client = dial $address;
is accept(my $connection, $server), getsockname $client, 'accept gives the peer';
send $client, 'hello', 0;
recv $connection, my $buffer, 2, MSG_PEEK;
is $buffer, 'he', 'a peek sees the data';
shutdown $client, SHUT_WR;
is scalar <$connection>, 'hello', 'and leaves it to be read, up to the shutdown';
ok !defined recv($client, $buffer, 1, MSG_DONTWAIT) && $!{EAGAIN}, 'MSG_DONTWAIT does not wait';
setsockopt $client, SOL_SOCKET, SO_RCVTIMEO, pack 'q2', 0, 20_000;
ok !defined sysread($client, $buffer, 1) && $!{EAGAIN}, 'SO_RCVTIMEO ends a wait';
is unpack('i', getsockopt $client, SOL_SOCKET, SO_TYPE), SOCK_STREAM, 'SO_TYPE';

my $pid = fork // die;
if (!$pid) {
    accept my $visitor, $server or die;
    open STDOUT, '>&', $visitor or die;
    system 'echo', 'from a grandchild';
    POSIX::_exit(0);
}
is readline(dial $address), "from a grandchild\n", 'children inherit listeners and connections';
waitpid $pid, 0;

$server->blocking(0);
ok !accept(my $nobody, $server) && $!{EAGAIN}, 'a non-blocking accept does not wait';

$server->blocking(1);
my @pairs = map { my $near = dial $address; accept my $far, $server; [ $near, $far ] } 1 .. 12;
my $watched = '';
vec($watched, fileno $_->[1], 1) = 1 for @pairs;
is scalar select(my $ready = $watched, undef, undef, 0), 0, 'a crowd of idle connections';
syswrite $pairs[3][0], 'word';
close $pairs[7][0];
1 while select($ready = $watched, undef, undef, 5) == 1;
is join(' ', grep { vec $ready, fileno $pairs[$_][1], 1 } 0 .. $#pairs), '3 7', 'two of them stir';
sysread $pairs[3][1], $buffer, 9;
is $buffer, 'word', 'and select has lost nothing';

my ($one, $other) = map { bound SOCK_DGRAM, $loopback } 1, 2;
send $one, $_, 0, getsockname $other for 'truncated', 'next';
is recv($other, $buffer, 5, 0), getsockname $one, 'a datagram has its sender';
sysread $other, my $next, 99;
is "$buffer $next", 'trunc next', 'and its bounds';

my $path  = tempdir(CLEANUP => 1) . '/socket';
my $local = bound SOCK_STREAM, pack_sockaddr_un $path;
listen $local, 1;
ok dial(pack_sockaddr_un $path), 'a Unix socket connects';
close $local;
ok -S $path, 'its path outlasts it';
ok !dial(pack_sockaddr_un $path) && $!{ECONNREFUSED}, 'and then refuses';

socketpair my $left, my $right, AF_UNIX, SOCK_STREAM, 0 or die;
close $left;
local $SIG{PIPE} = 'IGNORE';
ok !syswrite($right, 'x') && $!{EPIPE}, 'a write to a closed pair fails';
open my $file, '<', $0 or die;
ok !listen($file, 1) && $!{ENOTSOCK}, 'a file is no socket';

done_testing;
