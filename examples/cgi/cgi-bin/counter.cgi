#!/usr/bin/perl
# A hit counter in the style of 1997: it adds the posted "step" to a file, under a lock.
require 'cgi-lib.pl';

&ReadParse;
open(COUNT, "+>>$ENV{DATA}/count") || &CgiDie("Cannot open the count: $!");
flock(COUNT, 2);
seek(COUNT, 0, 0);
$count = <COUNT> + $in{'step'};
truncate(COUNT, 0);
print COUNT "$count\n";
close(COUNT);

print "Content-type: text/plain\n\n$count\n";
