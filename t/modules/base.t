use strict;
use warnings;
use Test::More;

package Shape { use fields qw(name _id); sub new { fields::new(shift) } }
package Circle { use base 'Shape'; use fields 'radius' }

is "@Circle::ISA", 'Shape', 'a class with no file';
is_deeply \%Circle::FIELDS, { name => 1, radius => 3 }, 'public fields are inherited';
my $circle = Circle->new;
@$circle{qw(name radius _id)} = (1, 2, 3);
is keys %$circle, 3, 'declared keys';
like eval { $circle->{colour} = 1 } // $@, qr/^Attempt to access disallowed key 'colour'/, 'others';
like eval('use base "No::Such"') // $@, qr/^Base class package "No::Such" is empty/, 'missing';

done_testing;
