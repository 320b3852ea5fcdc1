use strict;
use warnings;
use Test::More;

package Demo::L10N { use parent 'Locale::Maketext' }

package Demo::L10N::en { our @ISA = 'Demo::L10N'; our %Lexicon = (_AUTO => 1) }

package Demo::L10N::de
{ our @ISA = 'Demo::L10N'; our %Lexicon = (Hello => 'Hallo, [_1] ~[[numf,_2]~]') }

my $german = Demo::L10N->get_handle('de-CH');
is $german->language_tag,                     'de', 'a dialect falls back on its language';
is $german->maketext('Hello', 'Ada', 1234.5), 'Hallo, Ada [1,234.5]', 'bracket notation';
ok !eval { $german->maketext('Missing') }, 'an unknown key';
is(
    Demo::L10N->get_handle('xx')->maketext('[quant,_1,file], [*,_2,box,boxes,none]', 2, 0),
    '2 files, none',
    'English, with _AUTO'
);

done_testing;
