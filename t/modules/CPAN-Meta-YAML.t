use strict;
use warnings;
use Test::More;
use CPAN::Meta::YAML;

my $text = <<'END';
---
list:
  - 'it''s'
  -
    deep: ~
name: "tab\there"
none: []
END
my $data = { list => [ "it's", { deep => undef } ], name => "tab\there", none => [] };

is_deeply(CPAN::Meta::YAML->read_string($text)->[0],             $data, 'reading');
is_deeply(CPAN::Meta::YAML::Load(CPAN::Meta::YAML::Dump($data)), $data, 'a round trip');
is_deeply(
    CPAN::Meta::YAML::Load("a: >\n  x\n  y\nb:\n- k: 1 # note\n  l: 2\n"),
    { a => "x y\n", b => [ { k => 1, l => 2 } ] },
    'folded text and compact lists'
);
ok !eval { CPAN::Meta::YAML->read_string("a: &anchor 1\n") }, 'what it cannot read is refused';

done_testing;
