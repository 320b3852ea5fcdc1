#!perl -T
use strict;
use warnings;
use Test::More;
use CGI;
use Scalar::Util qw(tainted);

my $from_outside = substr $^X, 0, 0;
my $body = qq{--X\r\nContent-Disposition: form-data; name="f"; filename="n"\r\n\r\n1\r\n--X--\r\n};

my $query = CGI->new("a=%41$from_outside");
ok tainted(scalar $query->param('a')),                     'a parameter is tainted';
ok tainted($query->escapeHTML(scalar $query->param('a'))), 'and stays so when escaped';
ok !tainted($query->h1('plain')),                          "the script's own text is not";

@ENV{qw(REQUEST_METHOD CONTENT_TYPE CONTENT_LENGTH)} =
    ('POST', 'multipart/form-data; boundary=X', length $body);
close STDIN;
open STDIN, '<', \"$body$from_outside" or die;
ok tainted(CGI->new->upload('f')->asString), "an upload's name is tainted";

done_testing;
