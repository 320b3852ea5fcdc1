use strict;
use warnings;
use Test::More;
use Getopt::Std;

@ARGV = qw(-ab -ofile -n 3 -- -x);
ok getopts('abo:n:', \my %switches), 'getopts succeeds';
is_deeply \%switches, { a => 1, b => 1, o => 'file', n => 3 }, 'clusters and values';
is "@ARGV", '-x', '-- ends the switches';

our ($opt_f, $opt_q);
@ARGV = qw(-qf name rest);
getopt('f');
is "$opt_q $opt_f @ARGV", '1 name rest', 'getopt sets variables';

local $SIG{__WARN__} = sub { is shift, "Unknown option: z\n", 'an unknown switch is reported' };
@ARGV = '-z';
ok !getopts('a', {}), 'and fails';

done_testing 6;
