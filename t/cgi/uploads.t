use strict;
use warnings;
use Test::More;
use CGI;

# Makes the query object for a POST of $body, announced as $length bytes.
sub post {
    my ($type, $body, $length) = @_;
    local @ENV{qw(REQUEST_METHOD CONTENT_TYPE CONTENT_LENGTH)} =
        ('POST', $type, $length // length $body);
    local *STDIN;
    open STDIN, '<', \$body or die;
    CGI::initialize_globals();
    return CGI->new;
}

my $MULTIPART = 'multipart/form-data; boundary=XX';
my $content   = "\0\xff\r\n--X" x 20_000;
my $body = join "\r\n", '--XX', 'Content-Disposition: form-data; name="title"', '', 'scan', '--XX',
    'Content-Disposition: form-data; name="doc"; filename="../a.bin"', 'Content-Type: image/x', '',
    $content, '--XX--', '';

my $query = post($MULTIPART, $body);
my $file  = $query->upload('doc');
my $path  = $query->tmpFileName($file);
is scalar $query->param('title'), 'scan',     'a field';
is "$file",                       '../a.bin', "the handle reads as the client's name";
ok do { local $/; <$file> }
    eq $content, 'the content, across several reads';
is $query->uploadInfo($file)->{'Content-Type'}, 'image/x', 'its headers';
is + (stat $path)[2] & 0777,                    0600,      'the file is private';
undef $_ for $query, $file;
CGI::initialize_globals();
ok !-e $path, 'and is removed';

like post($MULTIPART, substr($body, 0, 500), length $body)->cgi_error, qr/^400/,
    'a truncated upload';
like post($MULTIPART,            'no boundary in here')->cgi_error, qr/^400/, 'a malformed body';
like post('multipart/form-data', $body)->cgi_error,                 qr/^400/, 'no boundary';
like post('', 'a=1', 10)->cgi_error, qr/^400/, 'a truncated form';
is scalar post('text/xml', '<a/>')->param('POSTDATA'), '<a/>', 'another type of body';

{
    local $CGI::POST_MAX = 100;
    is post($MULTIPART, $body)->cgi_error, '413 Request entity too large', 'POST_MAX';
}
local $CGI::DISABLE_UPLOADS = 1;
$query = post($MULTIPART, $body);
ok !$query->upload('doc') && $query->param('title'), 'DISABLE_UPLOADS';

done_testing;
