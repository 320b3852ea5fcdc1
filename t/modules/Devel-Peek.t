use strict;
use warnings;
use Test::More;

my $dump = `$^X -MDevel::Peek -e 'Dump([ 42, "a" ])' 2>&1`;
like $dump, qr/^  FLAGS = \(.*\bROK\b/m,                'a reference';
like $dump, qr/FLAGS = \(IOK,pIOK\)\n\s*IV = 42$/m,     'an integer in it';
like $dump, qr/PV = 0x[\da-f]+ "a"\\0\n\s*CUR = 1$/m,   'and a string';

done_testing;
