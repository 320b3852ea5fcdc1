# The subs of a core module are in its stash from the start, though a port makes them only when wanted.
# Each check therefore uses names that nothing before it has touched.
use strict;
use warnings;
no strict 'refs';
no warnings qw(once redefine);
use Test::More;

package Importer { use POSIX }
package Second   { use POSIX }
package Earlier  { sub fmod {'own'} BEGIN { our $ceil = 'scalar' } use POSIX }

ok defined &{'POSIX::floor'} && exists &{'POSIX::cosh'} && defined &{'Importer::sinh'}, 'defined and exists';
ok +POSIX->can('tanh') && Importer->can('acos') && !Importer->can('lround'), 'can';
ok exists $POSIX::{asin} && exists $Importer::{atan}, 'stash entries';
is prototype('Importer::EDOM'), '', 'a prototype';
is \&{'Importer::ldexp'}, \&{'Second::ldexp'}, 'every import is the same sub';
is \&{'POSIX::ldexp'}, \&{'Second::ldexp'}, 'as the original';
require Sub::Util;
is Sub::Util::subname(\&{'Importer::frexp'}), 'POSIX::frexp', 'and has its name';

is +Earlier->can('fmod')->(7, 4) . Earlier->can('ceil')->(1.5) . ${'Earlier::ceil'}, '32scalar',
    'an import replaces a sub, and joins a variable';

*{'POSIX::log10'} = sub {'replaced'};
is &{'POSIX::log10'}(100) . &{'Importer::log10'}(100), 'replaced2', 'redefining the original leaves imports alone';
eval 'package Third; use POSIX; 1' or die $@;
is &{'Third::log10'}(100), 'replaced', 'but shows in later ones';
eval 'sub Importer::strtol { "own" }';
is &{'Importer::strtol'}('7') . (&{'Second::strtol'}('7'))[0], 'own7', 'redefining an import leaves the others alone';

{
    local *{'POSIX::ctime'} = sub {'local'};
    eval 'package Fourth; use POSIX; 1' or die $@;
}
is join(' ', map { length &{"${_}::ctime"}(0) } qw(POSIX Second Fourth)), '25 25 5', 'local *name';

delete $POSIX::{strtod};
ok !POSIX->can('strtod') && Second->can('strtod'), 'deleting an entry';
undef &{'POSIX::tan'};
ok !defined &{'Second::tan'}, 'undef &name reaches the imports';

{
    use warnings 'redefine';
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, @_ };
    eval 'package Second; use POSIX; sub modf { } 1' or die $@;
    like "@warnings", qr/\ASubroutine modf redefined at [^\n]*\n\z/, 'a redefinition warns, and a second import does not';
}

package Late { our @ISA = () }
@Heir::ISA = 'Late';
ok !Heir->can('DBL_MAX'), 'a method that is missing';
eval 'package Late; use POSIX; 1' or die $@;
ok +Heir->can('DBL_MAX'), 'arrives with an import';
is eval 'package Late; ERANGE + 1', 35, 'a constant parses as one';

my @listed = grep { defined &{"Fourth::$_"} } keys %Fourth::;
my %exported = map { $_ => 1 } grep { !/^%/ } @POSIX::EXPORT;
is_deeply [grep { !$exported{$_} } @listed], [], 'a stash lists only what was imported';
cmp_ok scalar @listed, '>', 400, 'and all of that';
%Third:: = ();
ok !Third->can('mktime'), 'a stash is emptied';
*{'Alias::'} = *{'Late::'};
ok +Alias->can('difftime'), 'or aliased';

done_testing;
