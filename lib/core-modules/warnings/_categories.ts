// The tree of warning categories as bit masks. Modules read and extend `%warnings::Offsets`,
// `%warnings::Bits` and `%warnings::DeadBits`, so those hashes are where the facts are kept.

import {
  DEFAULT_WARNINGS,
  die,
  ensureGlob,
  ensureStash,
  type Glob,
  NO_WARNINGS,
  type Stash,
  toInteger,
  toText,
  type Value,
  WARNING_CATEGORIES,
} from '../../perl/api/index.ts';

const NAMES: readonly string[] = WARNING_CATEGORIES;

const SUBCATEGORIES: Record<string, string | undefined> = {
  io: 'closed exec layer newline pipe syscalls unopened',
  severe: 'debugging inplace internal malloc',
  syntax:
    'ambiguous bareword digit illegalproto parenthesis precedence printf prototype qw reserved ' +
    'semicolon',
  utf8: 'non_unicode nonchar surrogate',
};

function variable(name: string): Glob {
  const glob = ensureGlob(`warnings::${name}`);
  glob.mentions = 2;
  return glob;
}

export function hasBit(mask: string, offset: number): boolean {
  return (mask.charCodeAt(offset >> 3) & (1 << (offset & 7))) !== 0;
}

function withBit(mask: string, offset: number): string {
  const at = offset >> 3;
  const padded = mask.padEnd(at + 1, '\0');
  const byte = String.fromCharCode(padded.charCodeAt(at) | (1 << (offset & 7)));
  return padded.slice(0, at) + byte + padded.slice(at + 1);
}

/** The mask with the bits of `bits` turned on or off. */
export function changeBits(mask: string, bits: string, on: boolean): string {
  let changed = '';
  for (let at = 0; at < mask.length || (on && at < bits.length); at++) {
    const ours = mask.charCodeAt(at);
    const theirs = bits.charCodeAt(at);
    changed += String.fromCharCode(on ? ours | theirs : ours & ~theirs);
  }
  return changed;
}

/** A category registered after a mask was made counts there as `all` does. */
export function expandMask(mask: string): string {
  const length = (toInteger(variable('LAST_BIT').scalar.get()) + 7) >> 3;
  return mask.padEnd(length, String.fromCharCode((mask.charCodeAt(0) & 3) * 0x55)).slice(0, length);
}

export function findOffset(category: string): number | undefined {
  const offset = variable('Offsets').hash.get(category);
  return offset === undefined ? undefined : toInteger(offset);
}

export function unknownCategory(category: string): never {
  die(`Unknown warnings category '${category}'`);
}

export function categoryMask(category: string, fatal: boolean): string {
  const table = fatal ? 'DeadBits' : 'Bits';
  const mask = isUnseen(table) ? builtInMask(category, fatal) : variable(table).hash.get(category);
  return toText(mask ?? unknownCategory(category));
}

export function registerCategory(category: string): void {
  if (findOffset(category) !== undefined) return;
  const lastBit = variable('LAST_BIT').scalar;
  const offset = toInteger(lastBit.get());
  lastBit.set(offset + 2);
  variable('Offsets').hash.set(category, offset);
  ['Bits', 'DeadBits'].forEach((name, fatal) => {
    const { hash } = variable(name);
    hash.set(category, withBit('', offset + fatal));
    hash.set('all', toText(hash.get('all')).padEnd((offset >> 3) + 1, fatal ? '\xaa' : '\x55'));
  });
}

function membersOf(category: string): readonly string[] {
  if (category === 'experimental') return NAMES.filter((name) => name.startsWith(category));
  return [category, ...(SUBCATEGORIES[category]?.split(' ') ?? [])];
}

function builtInMask(category: string, fatal: boolean): string | undefined {
  if (!NAMES.includes(category)) return undefined;
  if (category === 'all') return (fatal ? '\xaa' : '\x55').repeat(NO_WARNINGS.length);
  const offsets = membersOf(category).map((member) => NAMES.indexOf(member) * 2 + Number(fatal));
  return offsets.reduce(withBit, NO_WARNINGS);
}

/** The first contents of each hash, by category. */
const TABLES: Record<string, (category: string, index: number) => Value> = {
  Offsets: (_, index) => index * 2,
  Bits: (category) => builtInMask(category, false),
  DeadBits: (category) => builtInMask(category, true),
};

function fillTable(table: string): void {
  const { hash } = variable(table);
  NAMES.forEach((category, index) => hash.set(category, TABLES[table](category, index)));
}

/** Most programs never look at the hashes, which are therefore filled only when one does. */
function isUnseen(table: string): boolean {
  return ensureStash('warnings').symbols.makerOf(table) !== undefined;
}

export function defineBuiltInCategories({ symbols }: Stash): void {
  for (const table in TABLES) if (!symbols.defer(table, { make: fillTable })) fillTable(table);
  variable('LAST_BIT').scalar.set(NAMES.length * 2);
  variable('BYTES').scalar.set(NO_WARNINGS.length);
  variable('NONE').scalar.set(NO_WARNINGS);
  variable('DEFAULT').scalar.set(DEFAULT_WARNINGS);
}
