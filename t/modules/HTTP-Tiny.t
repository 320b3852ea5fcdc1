use strict;
use warnings;
use Test::More;
use HTTP::Tiny;

# A server on loopback that prints its port, then answers three requests.
my $program = <<'END';
use IO::Socket::INET;
my $listener = IO::Socket::INET->new(LocalAddr => '127.0.0.1', Listen => 1) or die $@;
$| = 1;
print $listener->sockport, "\n";
alarm 30;
for (1 .. 3) {
    my $client = $listener->accept;
    my $head   = do { local $/ = "\r\n\r\n"; <$client> };
    read $client, my $body, $head =~ /^Content-Length: (\d+)/m ? $1 : 0;
    print {$client} $head =~ m{^GET /old} ? "HTTP/1.1 302 Found\r\nLocation: /new\r\n\r\n"
        : $head =~ m{^GET /new} ? "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
            . "2\r\nab\r\n1\r\nc\r\n0\r\n\r\n"
        : "HTTP/1.1 404 Not Found\r\nX: 1\r\nX: 2\r\n\r\n$body";
}
END
open my $server, '-|', $^X, '-e', $program or die $!;
chomp(my $base = 'http://127.0.0.1:' . <$server>);
my $http = HTTP::Tiny->new(proxy => undef, timeout => 20);

my $response = $http->get("$base/old");
is "@$response{qw(success url content)}", "1 $base/new abc", 'a redirection and a chunked body';
$response = $http->post_form("$base/form", { a => [ 1, "\x{e9} &" ] });
is "@$response{qw(status reason content)}", '404 Not Found a=%C3%A9+%26&a=1', 'a form';
is_deeply $response->{headers}{x}, [ 1, 2 ], 'a repeated header';
is $http->get('nonsense')->{status}, 599, 'a failure of our own';

done_testing;
