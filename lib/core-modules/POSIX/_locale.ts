// Locales, of which there are two, C and C.UTF-8, and multibyte characters.

import { getenv } from '../../perl/api/host.ts';
import {
  aliasingSub,
  characterText,
  codePointAt,
  decodeUtf8,
  encodeUtf8,
} from '../../perl/api/index.ts';
import {
  type Item,
  newHash,
  scalarOf,
  sub,
  toInteger,
  toStringValue,
} from '../../perl/api/index.ts';
import { toText, type Value, valueOf } from '../../perl/api/index.ts';
import { setUtf8Ctype } from '../../perl/api/regex.ts';
import { systemString } from '../../perl/api/system.ts';
import { type Subs, words } from '../_system/interface.ts';

/** By the value of each constant. */
const CATEGORIES = words(`
  LC_CTYPE LC_NUMERIC LC_TIME LC_COLLATE LC_MONETARY LC_MESSAGES LC_ALL LC_PAPER LC_NAME LC_ADDRESS
  LC_TELEPHONE LC_MEASUREMENT LC_IDENTIFICATION`);
const PARTS = CATEGORIES.filter((category) => category !== 'LC_ALL');

let chosen: Map<string, string> | undefined;

/**
 * The locale that a name means for a category, if we have it. An empty name asks the environment.
 */
function resolve(category: string, name: string): string | undefined {
  name ||= getenv('LC_ALL') || getenv(category) || getenv('LANG') || 'C';
  if (name.includes('=')) name = new RegExp(`${category}=([^;]*)`).exec(name)?.[1] ?? '?';
  if (name === 'C' || name === 'POSIX') return name;
  return /^C\.utf-?8$/i.test(name) ? name : undefined;
}

function locales(): Map<string, string> {
  return (chosen ??= new Map(PARTS.map((category) => [category, resolve(category, '') ?? 'C'])));
}

function setlocale([which, name]: Value[]): Value {
  const category = CATEGORIES[toInteger(which)];
  if (!category) return undefined;
  const affected = category === 'LC_ALL' ? PARTS : [category];
  const names = affected.map((part) =>
    name === undefined ? locales().get(part) : resolve(part, toText(name)),
  );
  if (names.includes(undefined)) return undefined;
  affected.forEach((part, index) => locales().set(part, names[index] ?? 'C'));
  setUtf8Ctype(isUtf8());
  if (new Set(names).size === 1) return names[0];
  return affected.map((part, index) => `${part}=${names[index]}`).join(';');
}

function isUtf8(): boolean {
  return locales().get('LC_CTYPE')?.startsWith('C.') === true;
}

/** The length and the code of the first character; the length is -1 if the bytes make none. */
function firstCharacter(string: Value, limit: Value): [length: number, code?: number] {
  if (string === undefined) return [0];
  const bytes = systemString(string).slice(0, limit === undefined ? Infinity : toInteger(limit));
  if (bytes === '' || bytes[0] === '\0') return [0, 0];
  for (let length = 1; length <= (isUtf8() ? Math.min(bytes.length, 6) : 1); length++) {
    const text = decodeUtf8(bytes.slice(0, length));
    if (text !== undefined) return [length, codePointAt(text, 0)];
  }
  return [-1];
}

function mbtowc([target, string, limit]: Item[]): Value {
  const [length, code] = firstCharacter(valueOf(string), valueOf(limit));
  if (code !== undefined && !scalarOf(target).readOnly) scalarOf(target).set(code);
  return length;
}

function wctomb([target, character]: Item[]): Value {
  if (scalarOf(target).readOnly) return 0;
  const code = toInteger(valueOf(character));
  if (code < 0 || code > (isUtf8() ? 0x7fffffff : 0x7f)) return -1;
  const bytes = encodeUtf8(characterText(code));
  scalarOf(target).set(bytes);
  return bytes.length;
}

function strcoll(operands: Value[]): Value {
  const [left, right] = operands.map(systemString);
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.charCodeAt(at) || 0) - (right.charCodeAt(at) || 0);
}

export const localeSubs: Subs = {
  'setlocale(category, locale=0)': setlocale,
  'localeconv()': () => newHash(['decimal_point', '.']),
  'mblen(s, n=~0)': ([string, limit]) => firstCharacter(string, limit)[0],
  'strcoll(s1, s2)': strcoll,
  'strxfrm(src)': ([string]) => toStringValue(string),
};

export const multibyteSubs = {
  mbtowc: aliasingSub(undefined, mbtowc),
  wctomb: aliasingSub(undefined, wctomb),
  MB_CUR_MAX: sub('', () => (isUtf8() ? 6 : 1)),
};
