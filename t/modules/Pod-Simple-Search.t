use strict;
use warnings;
use Test::More;
use File::Temp qw(tempdir);
use Pod::Simple::DumpAsText;
use Pod::Simple::Search;

my $folder = tempdir(CLEANUP => 1);
mkdir "$folder/A" or die $!;
my %files = ('A/B.pm' => "=pod\n\nb\n", 'A/B.pod' => "=pod\n\nb\n", 'Bare.pm' => "1;\n");
for my $name (keys %files) {
    open my $out, '>', "$folder/$name" or die $!;
    print {$out} $files{$name};
}

my $search = Pod::Simple::Search->new;
$search->inc(0);
is_deeply scalar $search->survey($folder), { 'A::B' => "$folder/A/B.pod" }, 'a survey';
is $search->find('Bare', $folder), undef, 'a file with no POD';

my $dumper = Pod::Simple::DumpAsText->new;
$dumper->hide_line_numbers(1);
$dumper->output_string(\my $dump);
$dumper->parse_file($search->find('A::B', $folder));
is $dump, qq{++Document\n  ++Para\n    * "b"\n  --Para\n--Document\n}, 'what was found, dumped';

done_testing;
