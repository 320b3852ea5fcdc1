use strict;
use warnings;
use Test::More;
use IO::Socket::INET;
use Net::Ping;

my $server = IO::Socket::INET->new(LocalAddr => '127.0.0.1', Listen => 5) or die;
my ($tcp, $syn) = map { Net::Ping->new($_, 5) } qw(tcp syn);
$_->port_number($server->sockport) for $tcp, $syn;
is_deeply [ ($tcp->ping('127.0.0.1'))[ 0, 2 ] ], [ 1, '127.0.0.1' ], 'a listener is up';
$syn->ping('127.0.0.1');
is scalar $syn->ack, '127.0.0.1', 'and acknowledges';
$server->close;
ok !$tcp->ping('127.0.0.1'), 'a closed service is down';
$tcp->service_check(0);
ok $tcp->ping('127.0.0.1'), 'though its host is up';
ok !eval { Net::Ping->new('carrier pigeon') }, 'an unknown protocol is refused';

done_testing;
