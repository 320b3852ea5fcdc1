use strict;
use warnings;
use Test::More;

use constant PI => 3.14;
use constant DAYS => qw(Mon Tue);
use constant { ONE => 1, LIST => [ 1, 2 ] };
use constant 'Other::NOTHING';

is PI + 1,        4.14,  'a scalar takes no arguments';
is((DAYS)[1],     'Tue', 'a list');
is LIST->[ONE],   2,     'several at once';
is(main->PI, 3.14, 'as a method');
is_deeply [Other::NOTHING], [], 'an empty list, in another package';
ok $constant::declared{'main::PI'}, '%declared';
like eval('use constant __X => 1') // $@,   qr/begins with '__'/,                         'reserved';
like eval('use constant []') // $@,         qr/^Invalid reference type 'ARRAY'/,          'not a hash';

done_testing;
