use strict;
use warnings;
use File::Temp 'tempdir';
use Test::Harness 'execute_tests';
use Test::More;

my $folder = tempdir(CLEANUP => 1);
my %programs = (
    'old.t' => 'use Test; plan tests => 3, todo => [2]; ok 1; ok 0; skip "no", 0',
    'bad.t' => 'use Test; plan tests => 2; ok "abc", "/b/"; ok "a", "b"; exit 1',
);
for my $name (keys %programs) {
    open my $out, '>', "$folder/$name" or die $!;
    print {$out} "close STDERR; $programs{$name}";
}

open my $report, '>', \my $text or die $!;
my ($total, $failed) =
    execute_tests(tests => [ map { "$folder/$_" } qw(old.t bad.t) ], out => $report);
is_deeply [ @$total{qw(files good bad max ok todo sub_skipped)} ], [ 2, 1, 1, 5, 4, 1, 1 ],
    'totals';
is_deeply [ @{ $failed->{"$folder/bad.t"} }{qw(canon estat max)} ], [ 2, 1, 2 ], 'the failure';
like $text, qr/old\.t \.\. ok$/m, 'the report';

done_testing;
