use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use File::Temp qw(tempfile tempdir);

my ($fh, $name) = tempfile('tXXXX', SUFFIX => '.dat');
like $name, qr/^t\w{4}\.dat\z/, 'template';
is +(stat $name)[2] & 0777, 0600, 'a file is private';
is +(stat tempdir(DIR => '.'))[2] & 0777, 0700, 'so is a directory';
eval { tempfile('tXXX') };
like $@, qr/must end with at least 4 'X' characters/, 'a short template';

my @paths;
{
    my ($file, $folder) = (File::Temp->new(DIR => '.'), File::Temp->newdir(DIR => '.'));
    @paths = ("$file", "$folder", put "$folder/inner");
    is scalar(grep { -e } @paths), 3, 'objects stand for their names';
}
is scalar(grep { -e } @paths), 0, 'and are removed with them';

my $made = run_perl('-MFile::Temp=tempfile', '-e', 'print +(tempfile DIR => ".", UNLINK => 1)[1]');
ok $made =~ /\w{10}\z/ && !-e $made, 'UNLINK acts at exit';

done_testing;
