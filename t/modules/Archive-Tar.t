use strict;
use warnings;
use Test::More;
use Archive::Tar;
use Archive::Tar::Constant;
use File::Temp 'tempdir';

my $folder = tempdir(CLEANUP => 1);
chdir $folder or die;
END { chdir '/' }
$Archive::Tar::WARN = 0;

my $long = 'deep/' . 'n' x 120;
my $tar  = Archive::Tar->new;
$tar->add_data('docs/a.txt', "hello\n", { mode => 0640, mtime => 1e9 });
$tar->add_data($long,        'x' x 513);
$tar->add_data('link',       '', { type => SYMLINK, linkname => 'docs/a.txt' });
is length($tar->write) % 512, 0, 'an archive is made of blocks';
ok $tar->write('all.tgz', COMPRESS_GZIP), 'written with compression';

my $read = Archive::Tar->new('all.tgz');
is_deeply [ $read->list_files ], [ 'docs/a.txt', $long, 'link' ], 'the names come back';
is $read->get_content($long), 'x' x 513, 'and the data';
is_deeply(($read->list_files([qw(size mtime)]))[0], { size => 6, mtime => 1e9 }, 'and the fields');
is(Archive::Tar->iter('all.tgz', 1, { filter => qr/link/ })->()->linkname, 'docs/a.txt', 'iter');

ok $read->extract, 'extraction';
is_deeply [ (stat 'link')[ 7, 9 ], (stat _)[2] & 0777 ], [ 6, 1e9, 0640 ], 'size, time and mode';

ok $read->rename('link', 'other') && $read->contains_file('other'), 'rename';
is scalar(() = $read->remove('other')), 2, 'remove';

mkdir 'inner' and chdir 'inner' or die;
symlink '..', 'up' or die;
for my $name ('../escaped', "$folder/escaped", 'up/escaped') {
    my $bad = Archive::Tar->new;
    $bad->add_data($name, 'data');
    ok !$bad->extract && !-e "$folder/escaped", 'nothing is written outside the current folder';
}

done_testing;
