#!/usr/bin/perl -w
# Greets whoever fills in the form, remembers them in a cookie, and measures an uploaded file.
use strict;
use CGI qw(:standard);
use CGI::Carp qw(fatalsToBrowser);

$CGI::POST_MAX = 1024 * 1024;

if (my $error = cgi_error()) {
    print header(-status => $error), p($error);
    exit;
}

my $name = param('name') || cookie('name') || 'stranger';
print header(-cookie => cookie(-name => 'name', -value => $name)), start_html('Hello'),
    h1('Hello, ' . escapeHTML($name));

if (my $file = upload('file')) {
    print p(escapeHTML("$file") . ' has ' . (-s $file) . ' bytes');
}
print start_multipart_form(), textfield('name'), filefield('file'), submit(), endform(), end_html();
