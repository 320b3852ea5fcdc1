use strict;
use warnings;
use Test::More;
use Time::Local qw(timegm timelocal timegm_modern timegm_posix timegm_nocheck);

is timegm(0, 0, 0, 29, 1, 2000),         951_782_400,     'a leap day';
is timegm_posix(1, 2, 3, 1, 0, 70),      10_921,          'years from 1900';
is timegm_modern(0, 0, 0, 1, 0, 1),      -62_135_596_800, 'year 1';
is timegm_nocheck(0, 0, 0, 32, 0, 1970), 31 * 86_400,     'no check';
is timelocal(localtime $_), $_, "inverts localtime($_)" for 1_000_000_000, 1_610_000_000;
like eval { timegm(0, 0, 0, 29, 1, 1900) } // $@, qr/^Day '29' out of range 1\.\.28/, 'range';

done_testing;
