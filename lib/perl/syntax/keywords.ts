// Perl's reserved words. Named operators of regular shape are not listed here: the table of
// built-ins gives their prototypes, from which they are parsed.

import { findBuiltin } from '../runtime/builtin.ts';
import type { Feature } from '../runtime/statement.ts';
import { featureOn } from './pragmas.ts';

export interface Keyword {
  name: string;
  /** Whether an imported sub or one in CORE::GLOBAL takes its place. */
  overridable: boolean;
  feature: Feature | undefined;
  /** What `prototype("CORE::name")` gives. */
  prototype: string | undefined;
}

const FIXED_WORDS =
  '__DATA__ __END__ AUTOLOAD BEGIN CHECK DESTROY END INIT UNITCHECK catch default defer defined ' +
  'delete do else elsif eval exists finally for foreach format given glob goto grep if last ' +
  'local m map my next no our package pos print printf prototype q qq qr qw qx redo require ' +
  'return s say scalar sort split state study sub tr try undef unless until use when while y';

const OVERRIDABLE_WORDS =
  '__FILE__ __LINE__ __PACKAGE__ __SUB__ and break chomp chop cmp continue dump eq evalbytes ' +
  'exec ge gt isa le lt ne not or select system wantarray x xor';

// prettier-ignore
const PROTOTYPES: Record<string, string | undefined> = {
  __FILE__: '', __LINE__: '', __PACKAGE__: '', __SUB__: '', break: '', continue: '', dump: '',
  evalbytes: '_', glob: '_;', not: '$;', pos: ';\\[$*]', prototype: '_', scalar: '$', study: '_',
  undef: ';\\[$@%&*]', wantarray: '',
};

// prettier-ignore
const FEATURES: Record<string, Feature | undefined> = {
  __SUB__: 'current_sub', break: 'switch', catch: 'try', default: 'switch', defer: 'defer',
  evalbytes: 'evalbytes', fc: 'fc', finally: 'try', given: 'switch', isa: 'isa', say: 'say',
  state: 'state', try: 'try', when: 'switch',
};

const INFIX_WORD = /^(?:if|unless|or|and|eq|ne|for|foreach|while|until|xor|[lg][te]|cmp)$/;

let keywords: Map<string, Keyword> | undefined;

function describe(name: string, overridable: boolean, prototype?: string): [string, Keyword] {
  const feature = Object.hasOwn(FEATURES, name) ? FEATURES[name] : undefined;
  return [name, { name, overridable, feature, prototype }];
}

/** The keyword of this name, whether or not its feature is on. */
export function findAnyKeyword(word: string): Keyword | undefined {
  keywords ??= new Map([
    ...FIXED_WORDS.split(' ').map((name) => describe(name, false, PROTOTYPES[name])),
    ...OVERRIDABLE_WORDS.split(' ').map((name) => describe(name, true, PROTOTYPES[name])),
  ]);
  const known = keywords.get(word);
  if (known) return known;
  // The built-in behind `sub :const` has a name that programs are free to use.
  const builtin = word === 'anonconst' ? undefined : findBuiltin(word);
  if (!builtin) return undefined;
  keywords.set(...describe(word, true, builtin.prototype));
  return keywords.get(word);
}

export function findKeyword(word: string): Keyword | undefined {
  const keyword = keywords?.get(word) ?? findAnyKeyword(word);
  return keyword?.feature === undefined || featureOn(keyword.feature) ? keyword : undefined;
}

/** Whether the word can only follow a term: a named infix operator or a statement modifier. */
export function isInfixWord(word: string): boolean {
  if (word === 'isa' || word === 'when') return findKeyword(word) !== undefined;
  return INFIX_WORD.test(word);
}
