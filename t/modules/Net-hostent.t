use strict;
use warnings;
use Test::More;
use Net::hostent;
use Net::netent;
use Net::protoent;
use Net::servent;

is_deeply gethostbyname('127.0.0.1')->addr_list, ["\x7f\0\0\1"], 'a host has a list of addresses';
ok !getnet('no-such-network'), 'an unknown network is false';
SKIP: {
    skip 'no network databases', 2 unless -e '/etc/services' && -e '/etc/protocols';
    is getproto(6)->name,     'tcp', 'a protocol by number';
    is getserv('smtp')->port, 25,    'a service is TCP by default';
}

done_testing;
