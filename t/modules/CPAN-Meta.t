use strict;
use warnings;
use CPAN::Meta;
use CPAN::Meta::YAML;
use Test::More;

my $meta = CPAN::Meta->load_yaml_string(<<'END');
--- #YAML:1.0
name: Demo
version: '1.10'
abstract: "it's: here"
author:
- One
license: perl
requires:
  Carp: '>= 1, != 1.5'   # a range
build_requires:
  Test::More: 0.88
resources:
  repository: git://example.com/demo
meta-spec:
  version: 1.4
END
is $meta->version,  '1.10',       'a version keeps its zero';
is $meta->abstract, "it's: here", 'a quoted string';
is_deeply [ $meta->licenses ], ['perl_5'], 'the licence is upgraded';
is $meta->resources->{repository}{url}, 'git://example.com/demo', 'so are resources';

my $needs = $meta->effective_prereqs->merged_requirements;
is_deeply $needs->as_string_hash, { Carp => '>= 1, != 1.5', 'Test::More' => '0.88' },
    'prerequisites';
ok $needs->accepts_module(Carp => 1.6) && !$needs->accepts_module(Carp => 1.5), 'a range';
$needs->add_string_requirement(Carp => '> 2, <= 3');
is $needs->requirements_for_module('Carp'), '> 2, <= 3', 'ranges narrow';
ok !eval { $needs->add_minimum(Carp => 4) }, 'but not to nothing';

for my $version (2, '1.4') {
    my $again = CPAN::Meta->load_string($meta->as_string({ version => $version }));
    is_deeply $again->prereqs, $meta->prereqs, "a round trip through version $version";
}

my $data = { list => [ { a => undef }, [], 'two words', "line\n" ], '' => {} };
is_deeply Load(Dump($data)), $data, 'a round trip through YAML';

done_testing;
