// Escapes that mean the same inside and outside brackets: characters, classes and properties.

import { codePointsOf } from '../../values/text.ts';
import { HORIZONTAL_SPACE, namedClass, VERTICAL_SPACE } from '../classes.ts';
import { regexHooks } from '../hooks.ts';
import { invert } from '../ranges.ts';
import { type CharacterSet, fixedSet } from '../tree.ts';
import { isBlank, isDigit, type Scanner } from './scanner.ts';

const CONTROLS: Record<string, number | undefined> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const MAX_CODE_POINT = 0x7fffffffffffffffn;

interface Radix {
  letter: string;
  name: string;
  prefix: string;
  digits: RegExp;
  /** A resolved escape is shown with at least this many digits. */
  shownDigits: number;
}

const HEX: Radix = {
  letter: 'x',
  name: 'hex',
  prefix: '0x',
  digits: /(?:_?[\da-f])*/iy,
  shownDigits: 2,
};
const OCTAL: Radix = {
  letter: 'o',
  name: 'octal',
  prefix: '0o',
  digits: /(?:_?[0-7])*/y,
  shownDigits: 3,
};

function checkedCodePoint(scanner: Scanner, digits: string, radix: Radix): number {
  const value = BigInt(`${radix.prefix}0${digits.replaceAll('_', '')}`);
  if (value > MAX_CODE_POINT) {
    const [prefix, limit] =
      radix === HEX
        ? ['0x', '0x7FFFFFFFFFFFFFFF']
        : ['0', '0777777777777777777777 (0x7FFFFFFFFFFFFFFF)'];
    scanner.fail(
      `Use of code point ${prefix}${digits} is not allowed; the permissible max is ${limit}`,
    );
  }
  if (value > 0x7fffffff) {
    scanner.warn(
      `Code point 0x${value.toString(16).toUpperCase()} is not Unicode, ` +
        'requires a Perl extension, and so is not portable',
      scanner.at,
      'portable',
    );
  }
  return Number(value);
}

function endsEarly(radix: Radix, offender: string, escape: string, resolved: string): string {
  const shown = /[ -~]/.test(offender)
    ? `'${offender}'`
    : `\\x{${offender.charCodeAt(0).toString(16).padStart(2, '0')}}`;
  return `Non-${radix.name} character ${shown} terminates ${escape} early.  Resolved as "${resolved}"`;
}

/** \x{...} and \o{...}, with the cursor after the brace. */
function parseBraced(scanner: Scanner, radix: Radix): number {
  const escape = `\\${radix.letter}`;
  const close = scanner.source.indexOf('}', scanner.at);
  scanner.skipBlanks();
  const digits = scanner.take(radix.digits);
  if (close < 0) scanner.fail(`Missing right brace on ${escape}{}`);
  const offender = scanner.peek();
  const complete = [...scanner.source.slice(scanner.at, close)].every(isBlank);
  if (!complete && scanner.strict) scanner.failAfterNext(`Non-${radix.name} character`);
  scanner.at = close + 1;
  if (!complete) {
    const resolved = `${escape}{${digits.padStart(radix.shownDigits, '0')}}`;
    scanner.warn(endsEarly(radix, offender, escape, resolved), scanner.at, 'digit');
  } else if (digits === '' && (scanner.strict || radix === OCTAL)) {
    scanner.fail(`Empty ${escape}{}`);
  }
  return checkedCodePoint(scanner, digits, radix);
}

function parseHex(scanner: Scanner): number {
  if (scanner.accept('{')) return parseBraced(scanner, HEX);
  if (scanner.done && scanner.strict) scanner.fail('Empty \\x');
  const digits = scanner.take(scanner.strict ? /[\da-f]{0,3}/iy : /[\da-f]{0,2}/iy);
  if (digits.length === 3) scanner.fail('Use \\x{...} for more than two hex characters');
  if (digits.length < 2 && scanner.strict) scanner.failAfterNext('Non-hex character');
  if (digits.length < 2 && !scanner.done) {
    const resolved = `\\x${digits.padStart(2, '0')}${scanner.peek()}`;
    scanner.warn(endsEarly(HEX, scanner.peek(), '\\x', resolved), scanner.at, 'digit');
  }
  return parseInt(`0${digits}`, 16);
}

/** \0, \12 and \123, with the cursor at the first digit. */
export function parseOctal(scanner: Scanner, exactlyThree: boolean): number {
  const digits = scanner.take(exactlyThree ? /[0-7]{1,4}/y : /[0-7]{1,3}/y);
  if (exactlyThree && digits.length !== 3) scanner.failAfterNext('Need exactly 3 octal digits');
  if (digits.length < 3 && isDigit(scanner.peek())) {
    const resolved = `\\${digits.padStart(3, '0')}${scanner.peek()}`;
    scanner.warn(endsEarly(OCTAL, scanner.peek(), '\\0', resolved), scanner.at + 1);
  }
  return parseInt(digits, 8);
}

function parseControl(scanner: Scanner): number {
  const character = scanner.peek();
  scanner.skipCharacter();
  if (character < ' ' || character > '~') {
    scanner.fail('Character following "\\c" must be printable ASCII');
  }
  if (character === '{') scanner.fail('Use ";" instead of "\\c{"');
  const codePoint = character.toUpperCase().charCodeAt(0) ^ 64;
  if (codePoint >= 32 && codePoint < 127) {
    const plain = String.fromCharCode(codePoint).replace(/\W/, '\\$&');
    const message = `"\\c${character}" is more clearly written simply as "${plain}"`;
    scanner.warn(message, scanner.at, 'syntax');
  }
  return codePoint;
}

/** The character that an escape stands for, if it is one. The cursor is after the letter. */
export function parseCharacterEscape(scanner: Scanner, letter: string): number | undefined {
  if (letter === 'x') return parseHex(scanner);
  if (letter === 'c') return parseControl(scanner);
  if (letter !== 'o') return CONTROLS[letter];
  if (!scanner.accept('{')) scanner.fail('Missing braces on \\o{}');
  return parseBraced(scanner, OCTAL);
}

/** \N{name} or \N{U+41.300}, with the cursor after the brace. */
export function parseNamedCharacters(scanner: Scanner): number[] {
  const close = scanner.source.indexOf('}', scanner.at);
  if (close < 0) scanner.fail('Missing right brace on \\N{}');
  scanner.requireUnicodeRules();
  scanner.skipBlanks();
  // This is what the lexer makes of a name that stands for nothing.
  if (scanner.accept('_}')) return [];
  if (!scanner.accept('U+')) {
    const name = scanner.source.slice(scanner.at, close).trimEnd();
    const text = name === '' ? undefined : regexHooks.characterName(name);
    if (text === undefined) scanner.fail(`Unknown charname '${name}'`, close + (name ? 0 : 1));
    scanner.at = close + 1;
    return codePointsOf(text);
  }
  const invalid = 'Invalid hexadecimal number in \\N{U+...}';
  const codePoints: number[] = [];
  do {
    const digits = scanner.take(/[\da-f](?:_?[\da-f])*/iy);
    if (digits === '') scanner.failAfterNext(invalid);
    codePoints.push(checkedCodePoint(scanner, digits, HEX));
  } while (scanner.accept('.'));
  scanner.skipBlanks();
  if (!scanner.accept('}')) scanner.failAfterNext(invalid);
  return codePoints;
}

/** \d, \s, \w, \h, \v and their complements. */
export function classEscape(scanner: Scanner, letter: string): CharacterSet | undefined {
  const lower = letter.toLowerCase();
  const negated = letter !== lower;
  if (lower === 'h' || lower === 'v') {
    const members = lower === 'h' ? HORIZONTAL_SPACE : VERTICAL_SPACE;
    return fixedSet(negated ? invert(members) : members);
  }
  const name = lower === 'd' ? 'digit' : lower === 's' ? 'space' : lower === 'w' && 'word';
  if (!name) return undefined;
  if (name !== 'digit' && scanner.modifiers.charset === 'd') scanner.dependsOnRules = true;
  return namedClass(name, scanner.modifiers.charset, negated);
}
