use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use Cwd qw(getcwd abs_path);
use File::Basename;
use File::Glob ':bsd_glob';
use File::Spec::Functions ':ALL';
use File::Spec::Mac;
use File::Spec::Win32;

is canonpath('/../a/./b//'),     '/a/b',    'canonpath';
is catfile('', 'a', '..', 'b'),  '/a/../b', 'catfile';
is abs2rel('/a/b/c', '/a/x/y'),  '../../b/c', 'abs2rel';
is rel2abs('b', '/a'),           '/a/b',    'rel2abs';
is_deeply [ splitpath '/a/b' ], [ '', '/a/', 'b' ],  'splitpath';
is_deeply [ splitdir '/a/' ],   [ '', 'a',   '' ],   'splitdir';
is(File::Spec::Win32->catfile('c:/a', '..', 'b'), 'C:\b', 'Windows');
is(File::Spec::Mac->catdir('a', '::', 'b'),       ':a::b:', 'classic Mac OS');

is_deeply [ fileparse('/a/b.tar.gz', qr/\..*/) ], [ 'b', '/a/', '.tar.gz' ], 'fileparse';
is_deeply [ map { basename $_, '.c' } qw(a/b.c/ / x) ], [qw(b / x)], 'basename';
is_deeply [ map { dirname $_ } qw(a/b/ /a a) ],         [qw(a / .)], 'dirname';

mkdir 'real dir';
symlink 'real dir', 'link';
is abs_path('link/new'),     getcwd() . '/real dir/new', 'abs_path resolves links';
is abs_path('absent/new'),   undef,                      'but needs the directory';
is_deeply [ glob 'real d*' ], ['real dir'], ':bsd_glob keeps spaces';
is_deeply [ bsd_glob('r*', GLOB_MARK) ], ['real dir/'], 'GLOB_MARK';
ok -f "$FindBin::RealBin/$FindBin::RealScript", 'FindBin';

done_testing;
