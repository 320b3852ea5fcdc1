use strict;
use warnings;
use Test::More;
use User::grent;
use User::pwent qw(:FIELDS pw_has);

my $root = getpwuid 0;
is $root->dir, (CORE::getpwuid 0)[7], 'a user is an object';
is $pw_name,                $root->name, 'whose fields are variables too';
is getpw($root->name)->uid, 0,           'getpw takes a name';
ok pw_has('shell') && !pw_has('age'), 'pw_has';
is ref getgr(0)->members, 'ARRAY', "a group's members are a list";
ok !getgrnam('no-such-group-here'), 'an unknown one is false';

done_testing;
