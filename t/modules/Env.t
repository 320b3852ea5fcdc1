use strict;
use warnings;
use Test::More;
use Env qw(ENV_TEST_WORD @ENV_TEST_LIST);

$ENV_TEST_WORD = 'set';
is $ENV{ENV_TEST_WORD}, 'set', 'a scalar writes through';
undef $ENV_TEST_WORD;
ok !exists $ENV{ENV_TEST_WORD}, 'undef removes the variable';
$ENV{ENV_TEST_LIST} = 'a:b';
push @ENV_TEST_LIST, 'c';
is shift @ENV_TEST_LIST, 'a',   'an array splits at colons';
is $ENV{ENV_TEST_LIST},  'b:c', 'and joins again';

done_testing;
