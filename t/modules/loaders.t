use strict;
use warnings;
use Test::More;

use File::Path 'make_path';
use File::Temp 'tempdir';

my $folder = tempdir(CLEANUP => 1);
make_path(map {"$folder/$_"} qw(auto/Split blib/lib blib/arch));
my %files = (
    'Split.pm'                => 'package Split; use AutoLoader "AUTOLOAD"; 1',
    'auto/Split/autosplit.ix' => 'package Split; sub twice; 1',
    'auto/Split/twice.al'     => 'package Split; sub twice { 2 * shift } 1',
    'Self.pm' => "package Self; use SelfLoader; 1;\n__DATA__\nsub thrice {\n 3 * shift }\n",
    'Lazy.pm' => 'package Lazy; sub half { shift() / 2 } 1',
    'blib/lib/Built.pm' => '"built"',
);
while (my ($name, $text) = each %files) {
    open my $file, '>', "$folder/$name" or die $!;
    print $file $text;
}
unshift @INC, $folder;

require Split;
is Split::twice(2), 4, 'AutoLoader';
like eval { Split::absent() } // $@, qr{^Can't locate auto/Split/absent.al}, 'a missing sub';
require Self;
is Self::thrice(2), 6, 'SelfLoader';
eval 'use autouse Lazy => "half"; 1' or die $@;
ok !$INC{'Lazy.pm'}, 'autouse waits';
is half(8), 4, 'until the call';
eval 'use blib $folder; 1' or die $@;
is require Built, 'built', 'blib';
require XSLoader;
like eval { XSLoader::load('No::Such') } // $@, qr/^Can't locate loadable object for module No::/,
  'XSLoader';

done_testing;
