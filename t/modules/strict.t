use strict;
use warnings;
use Test::More;

like eval('use strict "vars"; $loose; 1') // $@, qr/^Global symbol "\$loose"/,    'vars';
like eval('my $x = Word; 1') // $@,              qr/^Bareword "Word" not allowed/, 'subs';
like eval(q{${"name"} = 1}) // $@,                 qr/^Can't use string \("name"\)/, 'refs';
is eval('no strict "refs"; ${"name"} = 4'), 4, 'one stricture off';
like eval('use strict qw(a refs b); 1') // $@, qr/^Unknown 'strict' tag\(s\) 'a b' at /, 'bad tags';
is strict::bits(qw(refs vars)),        0x402, 'bits';
is eval('no strict; use v5.12; $y = $x = 2'), 2,     'an explicit choice outlasts use VERSION';

done_testing;
