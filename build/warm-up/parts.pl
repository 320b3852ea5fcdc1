# Uses the parts of the interpreter that load on demand (build/parts.ts), so that their code caches
# hold what is commonly wanted of them. It changes nothing outside this process.
use strict;
use warnings;

our $total = 0;
sub double { return 2 * shift }
$total += double($_) for 1 .. 20_000;

my $text = 'one (two (three)) two';
$text =~ /(\((?:[^()]++|(?1))*\))/;
$text =~ /\b(\w+)\b.*?(?>\1)(?=\s|$)/i;
$text =~ /^(?:(a)|\w{1,3}|\s)*?\K\(/;
"\x{100}" =~ /\p{L}\w?/;
(my $copy = $text) =~ tr/a-z/A-Z/;
$copy =~ tr/A-Z//cd;

my $template = 'C n N v V w d H2 a3 A3 Z* (n/a*)2';
my @fields = unpack $template, pack $template, 1 .. 7, 'ff', qw(a b c d e);

format STDOUT =
@<<<<< @>>>>> @##.## ^<<<
$copy, $copy, $total, $text
.
write;

my @files = glob '/bin/s[h]*';
opendir my $folder, '/' or die "warm-up: $!";
@files = readdir $folder;
closedir $folder;

my $output = `/bin/echo`;
open my $pipe, '-|', '/bin/echo' or die "warm-up: $!";
$output = <$pipe>;
close $pipe;

my @now = (localtime, scalar gmtime, times, getpwuid $<);
print undef . '';

utf8::encode($text);
utf8::decode($text);
my @classes = @{ mro::get_linear_isa('IO::File') };
print version->parse('1.2.3') > 1;

sub Box::TIESCALAR { bless [], shift }
sub Box::FETCH     { 1 }
tie my $box, 'Box';
$total += $box;
$copy .= "$+{word}$1$`$&$'" . pos $text while $text =~ /\G(?<word>[a-z])/gc;

1;
