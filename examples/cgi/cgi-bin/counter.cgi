#!/usr/bin/perl
# A hit counter in the style of 1997: it adds the posted "step" to a file, under a lock.

read(STDIN, $form, $ENV{'CONTENT_LENGTH'});
($step) = $form =~ /step=(\d+)/;

open(COUNT, "+>>$ENV{'DATA'}/count") || die "Cannot open the count: $!";
flock(COUNT, 2);
seek(COUNT, 0, 0);
$count = <COUNT> + $step;
truncate(COUNT, 0);
print COUNT "$count\n";
close(COUNT);

print "Content-type: text/plain\n\n$count\n";
