use strict;
use warnings;
no warnings 'once';
use Test::More;
use File::Temp qw(tempdir);

require "$_.pl" for qw(abbrev assert bigint cacheout ctime exceptions fastcwd find finddepth flush
    getcwd getopt getopts hostname importenv look newgetopt open2 open3 pwd shellwords stat tainted
    timelocal validate);

my $folder = tempdir(CLEANUP => 1);

{ local $ENV{TZ} = 'GMT'; is &ctime(1e9), "Sun Sep  9 01:46:40 GMT 2001\n", 'ctime' }
is &timegm(40, 46, 1, 9, 8, 101), 1e9, 'timelocal';
is_deeply [ &shellwords(q{a 'b c' d\ e}) ], [ 'a', 'b c', 'd e' ], 'shellwords';
is &bmul('123456789012345678901', '-10'), '-1234567890123456789010', 'bigint';
is &catch('&throw("oops")', 'oops'),      'oops',                    'exceptions';
is $::PATH,                               $ENV{PATH},                'importenv';
&abbrev(*::short, 'list', 'load');
is $::short{li}, 'list', 'abbrev';

@ARGV = qw(-v -o out rest);
ok &Getopts('vo:'), 'getopts';
is "$::opt_v $::opt_o @ARGV", '1 out rest', 'its variables';
@ARGV = qw(-n 3);
&Getopt('n');
is $::opt_n, 3, 'getopt';
@ARGV = qw(--width 72);
&NGetOpt('width=i');
is $::opt_width, 72, 'newgetopt';

open LOG, '>', "$folder/log" or die $!;
&printflush('LOG', 'abc');
&Stat("$folder/log");
is $::st_size,                              3, 'flush and stat';
is &validate("$folder/log -f\n$folder -d"), 0, 'validate';

my @found;
sub wanted { push @found, $::name }
&find($folder);
&finddepth($folder);
is_deeply \@found, [ $folder, "$folder/log", "$folder/log", $folder ], 'find and finddepth';

&initpwd;
is + (stat $ENV{PWD})[1], (stat &getcwd)[1], 'pwd and getcwd';

done_testing;
