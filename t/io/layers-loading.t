# Loading a layer brings in PerlIO.pm, which programs rely on without a `use`.
use strict;
use warnings;
use Test::More;

open my $handle, '>:encoding(UTF-8)', \my $bytes or die $!;
is PerlIO::F_UTF8(), 0x8000, 'PerlIO::F_UTF8';

done_testing;
