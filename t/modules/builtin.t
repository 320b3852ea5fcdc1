use strict;
use warnings;
use Test::More;

no warnings 'experimental::builtin';
use builtin qw(true is_bool trim indexed ceil floor weaken is_weak reftype created_as_number);

ok is_bool(true) && !is_bool(1), 'booleans';
is trim(" \ta b\n"), 'a b', 'trim';
is join(' ', indexed 'a', 'b'), '0 a 1 b', 'indexed';
is ceil(1.2) . floor(-1.2), '2-2', 'ceil and floor';
ok created_as_number(1) && !created_as_number('1'), 'created_as_number';
my $weak = my $strong = [];
weaken $weak;
ok is_weak($weak) && reftype($weak) eq 'ARRAY', 'weaken';
undef $strong;
is $weak, undef, 'a weak reference does not keep its target';
ok !main->can('trim'), 'imports are lexical';
like eval('use builtin "fly"') // $@, qr/^'fly' is not recognised as a builtin function/, 'unknown';

done_testing;
