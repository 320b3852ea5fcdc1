use strict;
use warnings;
use Test::More;

require feature;
sub enabled_here { join ' ', feature::features_enabled(0) }
sub bundle_here  { feature::feature_bundle(0) }

is enabled_here(), 'bareword_filehandles indirect multidimensional', 'the default';
is eval('use feature "fc"; no feature "indirect"; enabled_here()'),
  'bareword_filehandles fc multidimensional', 'single features';
is eval('use v5.36; bundle_here()'),                   '5.35', 'use VERSION picks a bundle';
is eval('use v5.36; no feature; bundle_here()'),       'default', 'a bare no';
is eval('no feature ":all"; enabled_here()'),          '',  ':all';
is eval('use feature ":5.16.3"; fc "A"'),              'a', 'a subversion is ignored';
is eval('use feature qw(postderef lexical_subs); 1'),  1,   'features that are now always on';
like eval('use feature "fly"') // $@,  qr/^Feature "fly" is not supported by Perl 5.36.0/, 'unknown';
like eval('use feature ":5.8"') // $@, qr/^Feature bundle "5.8" is not supported/, 'unknown bundle';

done_testing;
