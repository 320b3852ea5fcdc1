use strict;
use warnings;
use Test::More;
use CGI;
use CGI::Cookie;

my $query = CGI->new('');

sub lines {
    join '|', grep { !/^Date:/ } split /\r\n/, shift;
}

is $query->header, "Content-Type: text/html; charset=ISO-8859-1\r\n\r\n", 'the default';
is lines($query->header(-type => 'text/plain', -charset => 'utf-8', -status => 404, -x_id => 7)),
    'Status: 404|X-id: 7|Content-Type: text/plain; charset=utf-8', 'named arguments';
is lines($query->redirect('/next?a=1&b=2')), 'Status: 302 Found|Location: /next?a=1&b=2',
    'redirect';

my $cookie =
    CGI::Cookie->new(-name => 'a b', -value => [ 1, ';' ], -expires => 86_400, -secure => 1);
is "$cookie", 'a%20b=1&%3B; path=/; expires=Fri, 02-Jan-1970 00:00:00 GMT; secure', 'a cookie';
is_deeply [ CGI::Cookie->parse("$cookie")->{'a b'}->value ], [ 1, ';' ], 'parsed again';
like $query->header(-cookie => $cookie), qr/^Set-Cookie: a%20b=/, 'in a header';

for my $field (qw(-type -status -cookie -attachment -target -location)) {
    for my $break ("\r\n", "\n", "\r") {
        eval { $query->header($field => "x${break}Set-Cookie: y") };
        like $@, qr/^Invalid header value/, "no line break gets into $field";
    }
}
ok !eval { $query->redirect("/x\r\n\r\n<html>") }, 'nor into a redirection';

done_testing;
