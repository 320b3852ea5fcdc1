use strict;
use warnings;
use Test::More;

use version;

sub forms { join '|', "$_[0]", $_[0]->numify, $_[0]->normal }
is forms(version->parse('1.02')),  '1.02|1.020|v1.20.0',    'decimal';
is forms(version->parse('1.2.3')), '1.2.3|1.002003|v1.2.3', 'dotted';
is forms(qv('1.2')),               'v1.2|1.002000|v1.2.0',  'qv';
is forms(version->new(v1.22)),     'v1.22|1.022000|v1.22.0', 'a v-string';
ok(version->new('1.2_3')->is_alpha,   'alpha');
ok(version->new('1.10') < '1.9',      'decimals compare as numbers');
ok(version->new('v1.10') > 'v1.9',    'dotted ones by parts');
ok version::is_lax('1.') && !version::is_strict('1.'), 'lax and strict';
is "$^V $]", 'v5.36.0 5.036000', "perl's own";

my %faults = (
    '1.2x'    => 'non-numeric data',
    '-1'      => 'negative version number',
    '1_2'     => 'alpha without decimal',
    '1.2_3_4' => 'multiple underscores',
    '1.2.3.'  => 'trailing decimal',
);
like eval { version->new($_) } // $@, qr/^Invalid version format \($faults{$_}\)/, $_
  for sort keys %faults;

require version::regex;
ok version::regex::is_lax('1.') && !version::regex::is_strict('1.'), 'version::regex';
like 'v1.2.3', do { no warnings 'once'; qr/\A$version::regex::STRICT\z/ }, 'and its patterns';

done_testing;
