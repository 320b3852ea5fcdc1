use strict;
use warnings;
use Test::More;

use I18N::Langinfo qw(langinfo DAY_1 ABMON_12 RADIXCHAR);

is join(' ', map { langinfo($_) } DAY_1, ABMON_12, RADIXCHAR), 'Sunday Dec .', 'names';
is langinfo(-1), undef, 'an unknown item';

done_testing;
