use strict;
use warnings;
use Test::More;

{
    use bigint;
    is 2**70,                     '1180591620717411303424', 'literals are big';
    is 7 / 2 + 0.9,               '3',                      'and whole';
    is hex('1ffffffffffffffff'), '36893488147419103231',    'so is hex';
}
is ref 1,          '', 'only in its scope';
is ref hex('ff'),  '', 'hex too';

done_testing;
