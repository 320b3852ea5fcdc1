use strict;
use warnings;
use Test::More;
use Tie::SubstrHash;

tie my %table, 'Tie::SubstrHash', 2, 3, 2;
eval { $table{abc} = 123 };
like $@, qr/^Key "abc" is not 2 characters long/, 'key length';
eval { $table{ab} = 1 };
like $@, qr/^Value "1" is not 3 characters long/, 'value length';
@table{qw(ab cd)} = qw(one two);
is_deeply {%table}, { ab => 'one', cd => 'two' }, 'contents';
eval { $table{ef} = 'six' };
like $@, qr/^Table is full \(2 elements\)/, 'capacity';

done_testing;
