use strict;
use warnings;
use Test::More;

use Config qw(%Config config_re myconfig);

is "@Config{qw(version ivsize byteorder)}", '5.36.0 8 12345678', 'facts';
ok -x $Config{perlpath},                          'perlpath';
ok grep({ $_ eq $Config{privlibexp} } @INC),      'privlibexp is in @INC';
ok exists $Config{usethreads} && !exists $Config{nonsense}, 'exists';
is +(split ' ', $Config{sig_name})[15], 'TERM', 'signal names';
is_deeply [ config_re('osn.me') ], ["osname='$^O'"], 'config_re';
like myconfig(), qr/^Summary of my perl5/, 'myconfig';
is eval { $Config{osname} = 1 } // $@, "%Config::Config is read-only\n", 'read-only';

tied(%Config)->{d_fork} = 0;
is $Config{d_fork}, 0, 'a setting can be overridden behind the tie';

done_testing;
