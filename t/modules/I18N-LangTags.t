use strict;
use warnings;
use Test::More;
use I18N::LangTags ':ALL';
use I18N::LangTags::Detect;
use Locale::Maketext::Simple Style => 'gettext';

ok is_language_tag('pt-BR') && !is_language_tag('Portuguese'), 'well-formed tags';
ok same_language_tag('iw', 'HE'),                              'an old name';
ok is_dialect_of('nn', 'no') && !is_dialect_of('de', 'de-AT'), 'dialects';
is similarity_language_tag('de-CH-bern', 'de-ch-uri'), 2,       'parts in common';
is locale2language_tag('sv_FI.UTF-8'),                 'sv-FI', 'from a locale';
is_deeply [ super_languages('de-CH-bern') ],           [qw(de-CH de)],    'wider languages';
is_deeply [ implicate_supers(qw(de-ch it)) ],          [qw(de-ch de it)], 'put in place';
is_deeply [ implicate_supers_strictly(qw(de-ch it)) ], [qw(de-ch it de)], 'or at the end';

local @ENV{qw(REQUEST_METHOD HTTP_ACCEPT_LANGUAGE)} = ('GET', 'it;q=0.3, de-CH, fr;q=0.8');
is_deeply [ I18N::LangTags::Detect::detect() ], [qw(de-ch fr it)], "a browser's preferences";

is loc('%1 has [%2]', 'Ann', 3), 'Ann has [3]', 'loc fills in its arguments';

require I18N::LangTags::List;
is join('|', map { I18N::LangTags::List::name($_) // 'none' } qw(elx en-CA en-zz zz)),
    'Elamite|Canadian English|English (Subform "zz")|none', 'names';
is join('', map { I18N::LangTags::List::is_decent($_) ? 1 : 0 } 'fr-ca', 'aus', 'not a tag'), '100',
    'decent tags';
is do { no warnings 'once'; $I18N::LangTags::List::Name{de} }, 'German', 'the table of names';

done_testing;
