use strict;
use warnings;
use Test::More;

package Top { sub path {'Top'} sub last_one { $_[0]->maybe::next::method // 'end' } }
package Left  { our @ISA = 'Top'; sub path { 'Left ' . $_[0]->next::method } }
package Right { our @ISA = 'Top'; sub path { 'Right ' . $_[0]->next::method } }
package Bottom { use mro 'c3'; our @ISA = qw(Left Right); sub alone { $_[0]->next::method } }

is "@{ mro::get_linear_isa('Bottom') }",        'Bottom Left Right Top', 'c3';
is "@{ mro::get_linear_isa('Bottom', 'dfs') }", 'Bottom Left Top Right', 'dfs';
is(Bottom->path,     'Left Right Top', 'next::method');
is(Bottom->last_one, 'end',            'maybe::next::method');
is join(' ', sort @{ mro::get_isarev('Top') }), 'Bottom Left Right', 'get_isarev';
like eval { Bottom->alone } // $@, qr/^No next::method 'alone' found for Bottom/, 'no next method';
my $generation = mro::get_pkg_gen('Right');
push @Right::ISA, 'Other';
cmp_ok mro::get_pkg_gen('Right'), '>', $generation, 'get_pkg_gen follows @ISA';
like eval { @Top::ISA = 'Left'; 1 } // $@, qr/^Recursive inheritance detected/, 'a cycle';
@Top::ISA = ();

done_testing;
