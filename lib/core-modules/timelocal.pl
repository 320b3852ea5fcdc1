# Perl 4 library: &timelocal and &timegm, the inverses of localtime and gmtime.
use strict;
use warnings;
use Time::Local qw(timelocal timegm);

1;
