use strict;
use warnings;
use DBM_Filter;
use Fcntl;
use File::Temp 'tempdir';
use Memoize;
use Memoize::ExpireFile;
use Memoize::SDBM_File;
use SDBM_File;
use Test::More;

my $folder   = tempdir(CLEANUP => 1);
my $database = tie my %hash, 'SDBM_File', "$folder/db", O_RDWR | O_CREAT, 0600 or die $!;

$database->Filter_Key_Push('int32');
$database->Filter_Value_Push(encode => 'UTF-16BE');
$database->Filter_Push('null');
$hash{7} = "\x{3b1}";
is_deeply \%hash, { 7 => "\x{3b1}" }, 'through three filters and back';
$database->Filter_Pop while $database->Filtered;
is_deeply \%hash, { "\7\0\0\0\0" => "\x03\xb1\0" }, 'what was stored';

%hash = ();
$database->Filter_Push($_) for qw(utf8 compress);
$database->Filter_Value_Push(Store => sub { $_ = reverse }, Fetch => sub { $_ = reverse });
$hash{"\x{100}"} = 'a' x 5000;
is length $hash{"\x{100}"}, 5000, 'a value that fits only when compressed';
eval {
    $database->Filter_Push(Store => sub { });
};
like $@, qr/^Filter_Push: expected both Store & Fetch - got Store/, 'half a filter';

$database->Filter_Pop while $database->Filtered;

my $calls = 0;
tie my %on_disk, 'Memoize::SDBM_File', "$folder/cache", O_RDWR | O_CREAT, 0600 or die $!;
tie my %expiring, 'Memoize::ExpireFile', HASH => \%on_disk;
my $count =
    memoize(sub { ++$calls }, SCALAR_CACHE => [ HASH => \%expiring ], LIST_CACHE => 'FAULT');
my @seen = map { utime $_, $_, "$folder/db.pag"; scalar $count->("$folder/db.pag") } 1, 1, 2;
is "@seen", '1 1 2', 'a result is remembered in a DBM file until its own file changes';

done_testing;
