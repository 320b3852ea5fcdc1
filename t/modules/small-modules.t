# Modules too small for a test file each: filetest, Tie::StdHandle, DynaLoader, IO::Seekable and
# AnyDBM_File.
use strict;
use warnings;
use AnyDBM_File;
use DynaLoader;
use Fcntl qw(O_CREAT O_RDWR);
use File::Temp qw(tempdir);
use IO::File;
use IO::Seekable qw(SEEK_END);
use Test::More;
use Tie::StdHandle;

my $folder = tempdir CLEANUP => 1;

tie *TIED, 'Tie::StdHandle';
ok open(TIED, '+>', "$folder/file"), 'Tie::StdHandle opens';
print TIED "one\ntwo\n";
seek TIED, 4, 0;
is scalar <TIED>, "two\n", 'writes, seeks and reads';
close TIED;

my $file = IO::File->new("$folder/file");
isa_ok $file, 'IO::Seekable';
$file->seek(-2, SEEK_END);
is $file->tell, 6, 'IO::Seekable seeks and tells';

{
    use filetest 'access';
    ok -r "$folder/file",     'filetest: a file that may be read';
    ok !-r "$folder/missing", 'and one that is not there';
}

tie my %database, 'AnyDBM_File', "$folder/db", O_CREAT | O_RDWR, 0600 or die $!;
$database{key} = 'value';
untie %database;
tie %database, 'AnyDBM_File', "$folder/db", O_RDWR, 0600 or die $!;
is $database{key}, 'value', 'AnyDBM_File keeps what was stored';
untie %database;

eval { DynaLoader::bootstrap('No::Such::Extension') };
like $@, qr/^Can't locate loadable object for module No::Such::Extension in \@INC/,
    'DynaLoader finds no shared object';

is `$^X -MEncode -e 'print bytes::length("\\x{100}"), defined &Carp::croak'`, 21,
    'a module brings those that programs count on it for';

done_testing;
