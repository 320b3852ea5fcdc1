// Words and package-qualified names, in ASCII or in Unicode.

import { isIdentifierContinue, isIdentifierStart } from '../regex/unicode/identifiers.ts';
import { codePointAt, widthAt } from '../values/text.ts';
import {
  COLON,
  DOLLAR,
  EQUALS,
  GREATER,
  HASH,
  isWordCharacter,
  isWordStart,
  QUOTE,
  SPACE,
} from './characters.ts';
import { fail } from './diagnostics.ts';
import { decodeSource, isUnicodeSource } from './encoding.ts';
import { codeAt, endOfMatch, input, nextTokenAt } from './input.ts';

const LONGEST_IDENTIFIER = 251;
const ASCII_WORD = /\w*/y;
/** A whole name in ASCII with no package. Nearly all are, so most readers try this first. */
export const PLAIN_NAME = /[A-Za-z_]\w{0,250}(?![\w'\x80-\uffff]|::)/y;
const UNUSUAL_NAME = /['\x80-\uffff]/;

/** The number of units that the source spends on the character at `at`. */
export function characterWidth(at: number): number {
  const code = codeAt(at);
  if (code < 0x80) return 1;
  if (input.characters) return widthAt(input.text, at);
  if (!isUnicodeSource()) return 1;
  let end = at + 1;
  while ((codeAt(end) & 0xc0) === 0x80) end++;
  return end - at;
}

/** The character at `at`, decoded. */
export function characterAt(at: number): string {
  return decodeSource(input.text.slice(at, at + characterWidth(at)));
}

export function startsWord(at: number): boolean {
  const code = codeAt(at);
  if (code < 0x80) return (code >= 97 && code <= 122) || isWordStart(code);
  return isUnicodeSource() && isIdentifierStart(codePointAt(characterAt(at), 0));
}

/** The end of the run of word characters at `from`. */
export function endOfWord(from: number): number {
  const { text } = input;
  let at = from < text.length ? endOfMatch(ASCII_WORD, from) : from;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isWordCharacter(code)) at++;
    else if (code < 0x80 || !isUnicodeSource()) break;
    else if (isIdentifierContinue(codePointAt(characterAt(at), 0))) at += characterWidth(at);
    else break;
  }
  return at;
}

/** The name under the scanner if it is a `PLAIN_NAME`, and otherwise the empty string. */
export function plainWord(): string {
  const source = input;
  const { at } = source;
  if (at === source.wordStart) return source.word;
  const { text } = source;
  source.wordStart = PLAIN_NAME.lastIndex = at;
  return (source.word = PLAIN_NAME.test(text) ? text.slice(at, PLAIN_NAME.lastIndex) : '');
}

export function isPackageSeparator(at: number): boolean {
  return input.text.startsWith('::', at);
}

/** The end of a name whose parts are joined by `::` or `'`. In a bareword, `::$` joins nothing. */
export function endOfName(from: number, bareword = false): number {
  let at = endOfWord(from);
  for (;;) {
    const code = codeAt(at);
    if (code === QUOTE && startsWord(at + 1)) at = endOfWord(at + 1);
    else if (code !== COLON || codeAt(at + 1) !== COLON) return at;
    else if (bareword && codeAt(at + 2) === DOLLAR) return at;
    else at = endOfWord(at + 2);
  }
}

export function startsName(at: number): boolean {
  return startsWord(at) || isPackageSeparator(at) || (codeAt(at) === QUOTE && startsWord(at + 1));
}

/** The name between two offsets, decoded, with `'` spelled `::`. */
export function nameBetween(start: number, end: number): string {
  const written = input.text.slice(start, end);
  if (end - start > LONGEST_IDENTIFIER + 1) fail('Identifier too long');
  return UNUSUAL_NAME.test(written) ? decodeSource(written).replaceAll("'", '::') : written;
}

function readUpTo(end: number): string {
  const name = nameBetween(input.at, end);
  input.at = end;
  return name;
}

export function readWord(): string {
  return readUpTo(endOfWord(input.at));
}

export function readName(): string {
  const word = plainWord();
  if (word === '') return readUpTo(endOfName(input.at, true));
  input.at += word.length;
  return word;
}

export function readVariableName(extraLength: number): string {
  const end = endOfName(input.at);
  if (end - input.at > LONGEST_IDENTIFIER + extraLength) fail('Identifier too long');
  return readUpTo(end);
}

/** Whether exactly this word is under the scanner. */
export function isWordHere(word: string): boolean {
  const { at, text } = input;
  if (!text.startsWith(word, at)) return false;
  return endOfWord(at) === at + word.length && !isPackageSeparator(at + word.length);
}

/** Whether `=>` comes next after `from`, which makes a string of the word before it. */
export function fatCommaFollows(from: number): boolean {
  const { text } = input;
  if (from + 1 < text.length) {
    let next = text.charCodeAt(from);
    if (next === SPACE) next = text.charCodeAt(from + 1);
    if (next > HASH && next !== EQUALS) return false;
  }
  const at = nextTokenAt(from);
  return codeAt(at) === EQUALS && codeAt(at + 1) === GREATER;
}

export function isEndMarker(): boolean {
  return isWordHere('__END__') || isWordHere('__DATA__');
}
