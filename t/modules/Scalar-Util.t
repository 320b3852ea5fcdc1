use strict;
use warnings;
use Test::More;
use Scalar::Util qw(blessed reftype refaddr weaken isweak dualvar looks_like_number);
use Scalar::Util qw(openhandle readonly);

my $object = bless [], '0';
is_deeply [ blessed $object, reftype $object, blessed [] ], [ '0', 'ARRAY', undef ], 'kinds';
is refaddr $object, $object + 0, 'refaddr';
weaken(my $weak = $object);
ok isweak $weak, 'isweak';
undef $object;
is $weak, undef, 'a weak reference is cleared';
my $dual = dualvar 5, 'five';
is $dual + 1 . $dual, '6five', 'dualvar';
is join('', map { looks_like_number($_) ? 1 : 0 } '1e3', ' 1 ', '0x1', 'inf', ''), '11010', 'numbers';
ok openhandle(\*STDOUT) && !openhandle('STDOUT'), 'openhandle';
ok readonly(1) && !readonly($dual), 'readonly';

is join('', map { 0 + Scalar::Util::looks_like_number($_) } !!0, !!1, Scalar::Util::dualvar(5, 'five')), '010',
    'looks_like_number goes by the string of a value that has two';

done_testing;
