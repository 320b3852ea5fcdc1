use strict;
use warnings;
use Test::More;
use Module::Load;
use Module::Load::Conditional qw(can_load check_install);
use Module::Loaded;
use Module::Metadata;

load 'Text::Abbrev';
ok is_loaded('Text::Abbrev') && !defined &abbrev, 'load imports nothing';
autoload 'Text::Tabs';
ok defined &expand, 'autoload does';
mark_as_loaded('Made::Up');
ok eval { require Made::Up }, 'mark_as_loaded';

is check_install(module => 'Text::ParseWords')->{version}, '3.31',
    'a version is read from the source';
ok can_load(modules => { 'Text::ParseWords' => 3 }), 'can_load';
ok !can_load(modules => { 'Text::Wrap' => 0, 'No::Such' => 0 }) && !is_loaded('Text::Wrap'),
    'all or none';

open my $source, '<', \"package A::B 1.5;\npackage C;\nour \$VERSION = '2.0';\n\n=head1 NAME\n"
    or die;
my $info = Module::Metadata->new_from_handle($source, 'A/B.pm');
is join(' ', $info->name, $info->version, $info->version('C'), $info->pod_inside),
    'A::B 1.5 2.0 NAME', 'metadata';

done_testing;
