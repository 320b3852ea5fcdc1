use strict;
use warnings;
use Test::More;

$ENV{SAMPLE} = [];
is ref $ENV{SAMPLE}, '', 'values become strings';
{
    local %ENV = (ONLY => 1);
    is `/usr/bin/env`, "ONLY=1\n", 'local %ENV reaches children';
}
ok exists $ENV{SAMPLE}, 'and is undone';
delete $ENV{SAMPLE};
is `printenv SAMPLE`, '', 'so does delete';

is $( + 0, (split ' ', $()[0], '$( is a number and a list';
is $<, `id -ru` + 0, '$< is the real user';
cmp_ok abs(time - $^T), '<', 600, '$^T is the start';

sub under_taint {
    open my $child, '-|', $^X, '-T', '-e', "eval { $_[0]; print 'allowed' }; print \$@", 1 or die;
    return scalar <$child>;
}
my $clean = '%ENV = (PATH => "/usr/bin:/bin")';
like under_taint('system "true"'), qr/^Insecure \$ENV\{PATH\}/, 'an inherited PATH is refused';
like under_taint('%ENV = (PATH => "."); `true`'), qr/^Insecure directory/, 'so is a relative one';
like under_taint("$clean; system 'true', \@ARGV"), qr/^Insecure dependency in system/,
    'and a tainted argument';
like under_taint('join("", @ARGV), kill 0'), qr/^Insecure dependency in kill/, 'the old test for taint';
is under_taint("$clean; system 'true'"), 'allowed', 'a clean command runs';

done_testing;
