use strict;
use warnings;
use Test::More;
use Sub::Util qw(subname set_subname set_prototype);

my $named = set_subname 'Some::name', sub { (caller 0)[3] };
is $named->(),      'Some::name',     'caller sees the new name';
is subname(sub { }), 'main::__ANON__', 'subname';
is prototype(set_prototype('$@', $named)), '$@', 'set_prototype';

done_testing;
