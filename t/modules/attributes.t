use strict;
use warnings;
use Test::More;

use attributes ();

my @seen;
sub MODIFY_CODE_ATTRIBUTES { push @seen, @_[ 2 .. $#_ ]; grep {/Bad/} @_[ 2 .. $#_ ] }
sub MODIFY_HASH_ATTRIBUTES { push @seen, ref $_[1];      () }
sub FETCH_CODE_ATTRIBUTES  {'Mine'}

my $code = eval '+sub : method Route(/a b) { }';
eval 'my %h : Marked; 1' or die $@;
is "@seen", 'Route(/a b) HASH', 'handlers get all but the built-in attributes';
is join(' ', attributes::get($code)), 'method Mine', 'get';
like eval('+sub : Bad { }') // $@, qr/^Invalid CODE attribute: Bad at/, 'refused';

done_testing;
