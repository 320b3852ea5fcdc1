use strict;
use warnings;
use AutoSplit;
use Config;
use Config::Extensions '%Extensions';
use ExtUtils::CBuilder;
use ExtUtils::Command ();
use ExtUtils::Installed;
use ExtUtils::Packlist;
use File::Temp 'tempdir';
use Module::Metadata;
use Test::More;

my $folder = tempdir(CLEANUP => 1);
chdir $folder or die $!;
END { chdir '/' }

sub command { (my $name, local @ARGV) = @_; ExtUtils::Command->can($name)->() }

command(mkpath => 'lib/auto/Lazy', 'copies');
open my $module, '>', 'lib/Lazy.pm' or die $!;
print {$module} map {"$_\n"} 'package Lazy;', 'use AutoLoader "AUTOLOAD";', 'our $VERSION = 1.5;',
    '__END__', '', '=pod', '', 'sub documented {}', '', '=cut', 'sub line ($) { __LINE__ }';
close $module;

command(touch => 'a',        'b');
command(cp    => '?',        'copies');
command(chmod => '0600',     'copies/a');
command(mv    => 'copies/b', 'copies/c');
is join(' ', glob('copies/*'), (stat 'copies/a')[2] & 0777), 'copies/a copies/c 384',
    'cp, mv and chmod';
command(rm_rf => 'copies');
ok !-e 'copies', 'rm_rf';

$AutoSplit::Verbose = 0;
autosplit('lib/Lazy.pm', 'lib/auto', 0, 1, 1);
is join(' ', glob 'lib/auto/Lazy/*'), 'lib/auto/Lazy/autosplit.ix lib/auto/Lazy/line.al',
    'autosplit';
unshift @INC, "$folder/lib";
require Lazy;
is prototype('Lazy::line') . Lazy::line(0), '$11', 'keeps prototypes and line numbers';

my $packlist = ExtUtils::Packlist->new;
%$packlist = ("$folder/lib/Lazy.pm" => undef, "$folder/bin/gone" => { type => 'link' });
$packlist->write('lib/auto/Lazy/.packlist');
my $installed = ExtUtils::Installed->new(
    inc_override    => ["$folder/lib"],
    config_override => { %Config, map { $_ => "$folder/lib" } qw(archlibexp sitearchexp) },
);
is $installed->version('Lazy'),                              1.5,    'an installed module';
is $installed->packlist('Lazy')->{"$folder/bin/gone"}{type}, 'link', 'attributes';
is_deeply [ $installed->validate('Lazy') ], ["$folder/bin/gone"], 'missing files';
is_deeply [ $installed->directory_tree('Lazy', 'all', $folder) ],
    [ $folder, "$folder/bin", "$folder/lib" ], 'folders';

is +Module::Metadata->new_from_module('Test::More')->version, Test::More->VERSION,
    'a prerequisite is found, even if it is a port';
ok $Extensions{'Data::Dumper'}, 'Config::Extensions';

SKIP: {
    skip 'this perl can load XS', 2 if $Config{usedl};
    ok !ExtUtils::CBuilder->new->have_compiler,                     'no compiler';
    ok !eval { ExtUtils::CBuilder->new->compile(source => 'a.c') }, 'so compiling dies';
}

done_testing;
