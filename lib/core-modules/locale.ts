// locale: makes case mapping, character classes and comparison follow the current locale.

import {
  compiling,
  definePort,
  die,
  Hint,
  setHint,
  toText,
  type Value,
} from '../perl/api/index.ts';

/** Each has the bit in `$^H{locale}` that is one more than its LC_ number. */
const CATEGORIES = [
  ':not_characters',
  ':ctype',
  ':numeric',
  ':time',
  ':collate',
  ':monetary',
  ':messages',
];

function leaveLocale(): void {
  compiling.hints &= ~(Hint.Locale | Hint.LocalePartial);
  setHint('locale', undefined);
}

function categoryBits(name: string): number {
  if (name === ':characters') return categoryBits(':ctype') | categoryBits(':collate');
  if (name === ':not_characters') return ~categoryBits(':characters') & 127;
  const index = CATEGORIES.indexOf(name.toLowerCase());
  return index < 0 ? die(`Unknown parameter '${name}' to 'use locale'`) : 1 << index;
}

function useLocale([, ...names]: Value[]): void {
  const bits = names.reduce<number>((all, name) => all | categoryBits(toText(name)), 0);
  leaveLocale();
  compiling.hints |= bits === 0 ? Hint.Locale : Hint.LocalePartial;
  if (bits !== 0) setHint('locale', bits);
}

export default definePort({
  package: 'locale',
  version: '1.10',
  scalars: { hint_bits: Hint.Locale, partial_hint_bits: Hint.LocalePartial },
  subs: { import: useLocale, unimport: leaveLocale },
});
