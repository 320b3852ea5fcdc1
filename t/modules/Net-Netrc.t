use strict;
use warnings;
use File::Temp 'tempdir';
use Test::More;

my $home;

BEGIN {
    $home                   = tempdir(CLEANUP => 1);
    *CORE::GLOBAL::getpwuid = sub { (('') x 7, $home) };
}
use Net::Config;
use Net::Domain qw(hostname hostdomain hostfqdn);
use Net::Netrc;

open my $file, '>', "$home/.netrc" or die $!;
print {$file} <<'END';
machine one login ann password "two words" account a\ b
macdef init
machine hidden login x

machine one
  login bob password b
default login anonymous
END
close $file;
chmod 0600, "$home/.netrc";

is_deeply [ Net::Netrc->lookup('one')->lpa ], [ 'ann', 'two words', 'a b' ], 'the first entry';
is +Net::Netrc->lookup('one', 'bob')->password, 'b',         'by login';
is +Net::Netrc->lookup('hidden')->login,        'anonymous', 'a macro is skipped; the default';

$NetConfig{inet_domain} = 'example.test';
is hostdomain(), 'example.test',               'a configured domain';
is hostfqdn(),   hostname() . '.example.test', 'the full name';

done_testing;
