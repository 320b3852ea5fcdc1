// I18N::LangTags::List: English names of languages, from the Unicode CLDR data in Node's Intl.

import { definePort, globIn, stringOf, toText, type Value } from '../../../perl/api/index.ts';

const TAG = /^(?:[ix]|[a-z]{2,3})(?:-[a-z0-9]{1,8})*$/;
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

/** The codes of ISO 639-2 that stand for a group of languages, or for none. */
const NOT_ONE_LANGUAGE = new Set(
  `afa alg apa art ath aus bai bat ber bnt cai cau cel cmc cpe cpf cpp crp cus dra fiu gem inc ine
  ira iro khi map mis mkh mno mul mun myn nai nic nub oto paa phi pra roa sai sal sem sgn sio sit
  sla smi ssa tai tup tut und wak wen ypk zxx`.split(/\s+/),
);

const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

function subtagsOf(value: Value): string[] {
  const tag = value === undefined ? '' : toText(value).trim().toLowerCase();
  return TAG.test(tag) ? tag.split('-') : [];
}

function knownName(subtags: string[]): string | undefined {
  const tag = subtags.join('-');
  if (!/^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2})?$/.test(tag)) return undefined;
  const found = names.of(tag);
  return found?.includes('Unknown Region') ? undefined : found;
}

function name([tag]: Value[]): Value {
  const subtags = subtagsOf(tag);
  for (let length = subtags.length; length > 0; length--) {
    const known = knownName(subtags.slice(0, length));
    const rest = subtags.slice(length).join('-');
    if (known) return stringOf(rest ? `${known} (Subform "${rest}")` : known);
  }
  return undefined;
}

function isDecent([tag]: Value[]): number {
  const subtags = subtagsOf(tag);
  const whole = subtags.join('-');
  if (whole.length < 2 || NOT_ONE_LANGUAGE.has(whole)) return 0;
  return knownName(subtags.slice(0, 1)) ? 2 : 1;
}

export default definePort({
  package: 'I18N::LangTags::List',
  version: '0.40',
  subs: { name, is_decent: isDecent },
  setup(stash) {
    // Intl cannot list its languages, so every possible code is tried.
    const lengthen = (codes: string[]): string[] =>
      codes.flatMap((code) => LETTERS.map((letter) => code + letter));
    const pairs = lengthen(LETTERS);
    for (const code of [...pairs, ...lengthen(pairs)]) {
      const known = names.of(code);
      if (known) globIn(stash, 'Name').hash.set(code, stringOf(known));
    }
  },
});
