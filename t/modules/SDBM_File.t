use strict;
use warnings;
use Test::More;
use Fcntl;
use File::Copy qw(copy);
use File::Temp qw(tempdir);
use FindBin qw($Bin);
use SDBM_File;

sub slurp { open my $file, '<:raw', $_[0] or die "$_[0]: $!"; local $/; return <$file> }
sub spew { open my $file, '>:raw', $_[0] or die "$_[0]: $!"; print $file $_[1] }

my $folder  = tempdir(CLEANUP => 1);
my $fixture = "$Bin/fixtures/sdbm";
my @pairs   = map { ("k\xe9y$_" => 'v' x $_) } 1 .. 80;

tie my %theirs, 'SDBM_File', $fixture, O_RDONLY, 0 or die $!;
is_deeply \%theirs, {@pairs}, 'a database that perl 5.36 wrote';
ok !eval { $theirs{new} = 1 }, 'which is read-only';

dbmopen my %ours, "$folder/ours", 0644 or die $!;
$ours{ $pairs[ 2 * $_ ] } = $pairs[ 2 * $_ + 1 ] for 0 .. 79;
is slurp("$folder/ours.dir"), slurp("$fixture.dir"), 'ours splits its pages in the same way';
delete $ours{$_} for grep /0/, keys %ours;
is keys %ours, 72, 'delete';
tied(%ours)->filter_fetch_value(sub { $_ = length });
is $ours{"k\xe9y7"}, 7, 'a filter';
dbmclose %ours;

my $pages   = slurp "$fixture.pag";
my %damaged = (
    'not a multiple of 1024' => substr($pages, 0, 1500),
    'is missing'             => substr($pages, 0, 1024),
    'page 0 is malformed'    => "\xff" x 4 . substr($pages, 4),
    'GDBM'                   => pack('V x1020', 0x13579acf),
);
for my $cause (sort keys %damaged) {
    copy "$fixture.dir", "$folder/bad.dir";
    spew "$folder/bad.pag", $damaged{$cause};
    eval { dbmopen my %bad, "$folder/bad", 0644 };
    like $@, qr/\Q$cause/, "refused: $cause";
    is slurp("$folder/bad.pag"), $damaged{$cause}, 'and untouched';
}

spew "$folder/other.db", pack 'x12 V x100', 0x061561;
eval { dbmopen my %other, "$folder/other", 0644 };
like $@, qr/is a Berkeley DB database/, 'a database of another kind is not taken for none';
ok !-e "$folder/other.pag", 'and nothing is created';

done_testing;
