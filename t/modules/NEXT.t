use strict;
use warnings;
use Test::More;

use NEXT;

package Top { sub path { 'Top', $_[0]->NEXT::DISTINCT::path } sub name {'top'} }
package Left  { our @ISA = 'Top'; sub path { 'Left',  $_[0]->NEXT::DISTINCT::path } }
package Right { our @ISA = 'Top'; sub path { 'Right', $_[0]->NEXT::DISTINCT::path } }
package Bottom { our @ISA = qw(Left Right); sub name {'bottom'} }

is join(' ', Bottom->path), 'Left Top Right', 'each method once, depth first';
is_deeply [ Bottom->EVERY::name ], [ 'Bottom::name', ['bottom'], 'Top::name', ['top'] ], 'EVERY';

done_testing;
