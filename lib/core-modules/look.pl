# Perl 4 library: &look(*HANDLE, $key, $dictionary_order, $fold_case) seeks in a sorted file.
use strict;
use warnings;
use Search::Dict ();

sub look { goto &Search::Dict::look }

1;
