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

package Mourner {
    require Tie::Hash;
    our @ISA = 'Tie::StdHash';
    our @gone;
    sub DELETE { push @gone, $_[0]{ $_[1] }; shift->SUPER::DELETE(@_) }
}
{
    &Hash::Util::FieldHash::fieldhash(\my %names);
    tie %names, 'Mourner';
    { my $object = []; $names{$object} = 'first' }
    is_deeply [ ref tied %names, @Mourner::gone ], [ 'Mourner', 'first' ], 'a field hash can be tied';
}

done_testing;
