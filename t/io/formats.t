use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

sub formed {
    my ($picture, @values) = @_;
    local $^A = '';
    formline $picture, @values;
    return $^A;
}

is formed("@<<< @>>> @||| |\n", qw(a b c)), "a       b  c   |\n", 'alignment';
is formed("@<\n", 'abc'), "ab\n", 'truncation';
is formed('@#.## @0# ^## @#', 3.14159, 7, undef, 1000), ' 3.14 007     ##', 'numbers';
is formed("^<<<<<~~\n", 'one two three-four'), "one\ntwo\nthree-\nfour\n", 'filling';
is formed("^<<<<<<...\n", 'one two three'), "one two...\n", 'more to come';
is formed("a @<<~\nb @*\n", '', "x\ny\n"), "b x\ny\n", 'blank lines and free fields';
eval { formed('') };
like $@, qr/^Null picture in formline/, 'an empty picture';

our ($item, @queue);
format REPORT_TOP =
page @<
$%
.
format REPORT =
@<<<
$item
  @< ~~
shift(@queue) // ''
.

open REPORT, '>', \my $report or die $!;
REPORT->format_lines_per_page(4);
for (qw(a b)) {
    ($item, @queue) = ($_, 1, 2);
    write REPORT;
}
is $report, "page 1\na\n  1\n  2\n\fpage 2\nb\n  1\n  2\n", 'pages';
eval { write STDIN };
like $@, qr/^Undefined format "STDIN" called/, 'a missing format';

done_testing;
