use strict;
use warnings;
use Test::More;

use English;

'left mid right' =~ /m(id)/;
is "$PREMATCH|$MATCH|$POSTMATCH|$LAST_MATCH_START[1]", 'left |mid| right|6', 'match variables';
is sub {"@ARG"}->(1, 2), '1 2', '@ARG';
{
    local $LIST_SEPARATOR = '-';
    is "@{[ 1, 2 ]}", '1-2', 'local acts on the real variable';
}
eval { die "oops\n" };
is $EVAL_ERROR, "oops\n", '$EVAL_ERROR';

package Quiet { use English '-no_match_vars' }
ok !exists $Quiet::{MATCH} && exists $Quiet::{PID}, '-no_match_vars';

done_testing;
