use strict;
use warnings;
use Test::More;

my $output = `$^X -Mdiagnostics -e 'my \$x; \$y = \$x + 1 for 1, 2; \$y = 1 / --\$y' 2>&1`;
is scalar(() = $output =~ /^    \(W uninitialized\) /mg), 1, 'a warning is explained once';
like $output, qr/^Illegal division by zero at -e line 1 \(#\d\)\n    \(F\) /m, 'an error';
like $output, qr/^Uncaught exception from user code:\n\tIllegal division/m,    'is still fatal';

done_testing;
