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

{
    package Located;
    my @place;
    sub MODIFY_SCALAR_ATTRIBUTES { @place = (caller 1)[ 2, 3 ]; () }
    my $variable : Here = __LINE__;
    ::is "@place", "$variable attributes::import", 'a handler finds the declaration by caller';
}

done_testing;
