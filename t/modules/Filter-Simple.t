use strict;
use warnings;
use Test::More;

BEGIN {

    package Shout;
    use Filter::Simple;
    FILTER_ONLY code => sub {s/\bANSWER\b/42/g}, string => sub { $_ = uc };
    $INC{'Shout.pm'} = __FILE__;
}

use Shout;
my @filtered = (ANSWER, 'quiet ANSWER');
no Shout;

is_deeply \@filtered, [ 42, 'QUIET ANSWER' ], 'code and strings are filtered apart';
is 'quiet', lc 'QUIET', 'until the terminator';

done_testing;
