# Puts the blib folders of the current directory first in @INC.
package ExtUtils::testlib;
use strict;
use warnings;
use File::Spec;

our $VERSION = '7.64';

# Matched so that the paths are usable under -T.
unshift @INC, map { File::Spec->rel2abs($_) =~ /(.*)/s } qw(blib/arch blib/lib);

1;
