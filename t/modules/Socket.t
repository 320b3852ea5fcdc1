use strict;
use warnings;
use Test::More;
use Socket qw(:all);

is inet_ntoa(inet_aton '127.1'), '127.0.0.1', 'the short form of an address';
is inet_pton(AF_INET, '1.2.3'),  undef,       'which inet_pton refuses';
is inet_ntop(AF_INET6, inet_pton AF_INET6, $_), $_, "$_ goes there and back"
    for '::', '::1', '2001:db8::1:0:0:1', '::ffff:192.0.2.1', '1:2:3:4:5:6:0:8';
is_deeply [ sockaddr_in scalar sockaddr_in 80, INADDR_LOOPBACK ], [ 80, INADDR_LOOPBACK ],
    'sockaddr_in follows its context';
is unpack_sockaddr_un(pack_sockaddr_un '/a/b'), '/a/b', 'Unix addresses';
like eval { inet_ntoa 'abc' } // $@, qr/^Bad arg length/, 'lengths are checked';

my ($error, @found) = getaddrinfo '127.0.0.1', 80, { socktype => SOCK_STREAM };
is "$error|" . @found, '|1', 'getaddrinfo';
is_deeply [ (getnameinfo $found[0]{addr}, NI_NUMERICHOST | NI_NUMERICSERV)[ 1, 2 ] ],
    [ '127.0.0.1', 80 ], 'getnameinfo';
($error) = getaddrinfo 'word', 80, { flags => AI_NUMERICHOST };
is $error + 0, EAI_NONAME, 'an error is a number too';
is $CRLF,      "\r\n",     'line ends';

done_testing;
