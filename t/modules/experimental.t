use strict;
use warnings;
use Test::More;

my @warnings;
local $SIG{__WARN__} = sub { push @warnings, @_ };

is eval('use experimental "try"; try { die "x\n" } catch ($e) { return $e }'), "x\n", 'try';
is eval('use experimental "declared_refs"; my \@a = [3]; $a[0]'), 3, 'implies refaliasing';
is "@warnings", '', 'all quietly';
eval 'use experimental "smartmatch"; no experimental "smartmatch"; my $x = 1 ~~ 1';
like "@warnings", qr/^Smartmatch is experimental/, 'no turns the warning on again';
like eval('use experimental "fly"') // $@,       qr/^Can't enable unknown feature fly/, 'unknown';
like eval('use experimental "autoderef"') // $@, qr/has been removed from perl/,        'removed';

done_testing;
