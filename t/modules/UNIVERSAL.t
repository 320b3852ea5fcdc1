use strict;
use warnings;
use Test::More;

package Animal { our $VERSION = '1.5'; sub speak { } }
package Dog { our @ISA = 'Animal' }
my $dog = bless [], 'Dog';

ok $dog->isa('Animal') && $dog->DOES('Animal'), 'isa and DOES';
ok UNIVERSAL::isa([], 'ARRAY'),                 'isa on a plain reference';
is $dog->can('speak'), \&Animal::speak, 'can';
ok !UNIVERSAL::can([], 'can'), 'a plain reference can do nothing';
is(Animal->VERSION(1), '1.5', 'VERSION');
like eval { Animal->VERSION(2) } // $@, qr/^Animal version 2 required--this is only version 1.5/,
  'too old';
like eval { Dog->VERSION(1) } // $@, qr/^Dog does not define \$Dog::VERSION/, 'none';

done_testing;
