use strict;
use warnings;
use Test::More;
use Hash::Util::FieldHash qw(fieldhash id id_2obj);

fieldhash my %name;
my $object = {};
$name{$object} = 'x';
is_deeply [ keys %name ], [ id $object ], 'the key is the address';
is id_2obj(id $object), $object, 'the object is registered';
undef $object;
is keys %name, 0, 'the entry dies with the object';

done_testing;
