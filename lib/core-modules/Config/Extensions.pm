# Which core extensions this perl has, and how each is linked.
package Config::Extensions;

use strict;
use warnings;
use Config;
use Exporter 'import';

our $VERSION   = '0.03';
our @EXPORT_OK = ('%Extensions');

our %Extensions;
for my $kind (qw(static dynamic nonxs)) {
    $Extensions{s{/}{::}gr} = $kind for split ' ', $Config{"${kind}_ext"};
}

1;
