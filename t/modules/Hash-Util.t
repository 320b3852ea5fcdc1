use strict;
use warnings;
use Test::More;
use Hash::Util qw(lock_keys unlock_keys lock_hash_recurse legal_keys hidden_keys hash_locked);

my %record = (a => 1);
lock_keys %record, qw(a b);
ok hash_locked(%record), 'hash_locked';
is_deeply [ [ sort { $a cmp $b } legal_keys %record ], [ hidden_keys %record ] ], [ [qw(a b)], ['b'] ], 'keys';
ok eval { $record{b} = 2 }, 'a listed key may be set';
eval { $record{c} = 3 };
like $@, qr/^Attempt to access disallowed key 'c'/, 'another may not';
unlock_keys %record;
$record{inner} = { n => 1 };
lock_hash_recurse %record;
ok !eval { $record{inner}{n} = 2 }, 'nested values are locked';

done_testing;
