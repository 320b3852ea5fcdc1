use strict;
use warnings;
use Test::More;

package Animal { sub speak {'...'} }
package Dog { use parent -norequire, 'Animal' }
package Hash { use parent 'Tie::Hash' }

is(Dog->speak, '...', '-norequire');
ok $INC{'Tie/Hash.pm'} && Hash->isa('Tie::Hash'), 'loads its parents';
like eval('use parent "No::Such"') // $@, qr{^Can't locate No/Such.pm}, 'a missing parent';

done_testing;
