// Backslash escapes in strings and transliterations (perlop, "Quote and Quote-like Operators").

import { IV_MAX } from '../values/numbers.ts';
import { characterText, widthAt } from '../values/text.ts';
import { lookUpCharacterName } from './character-names.ts';
import { END, isDigit, isLetter, LEFT_BRACE } from './characters.ts';
import { fail, reportErrorHere, warn } from './diagnostics.ts';
import { ahead, input, matchAt } from './input.ts';

/** The text that an escape stands for, and whether it makes the string a character string. */
export interface Escape {
  text: string;
  utf8: boolean;
}

const SIMPLE: Record<string, string | undefined> = {
  n: '\n',
  t: '\t',
  r: '\r',
  f: '\f',
  b: '\b',
  a: '\x07',
  e: '\x1b',
};
const OCTAL_DIGITS = /[0-7]{1,3}/y;
const HEX_DIGITS = /[\da-fA-F]{0,2}/y;
const NOTHING: Escape = { text: '', utf8: false };

function character(codePoint: number | bigint, utf8 = false): Escape {
  if (codePoint < 256) return { text: String.fromCharCode(Number(codePoint)), utf8 };
  if (codePoint > IV_MAX) {
    const shown = codePoint.toString(16).toUpperCase();
    fail(`Use of code point 0x${shown} is not allowed; the permissible max is 0x7FFFFFFFFFFFFFFF`);
  }
  if (codePoint > 0x7fffffff) {
    const shown = codePoint.toString(16).toUpperCase();
    const problem = 'is not Unicode, requires a Perl extension, and so is not portable';
    warn('portable', `Code point 0x${shown} ${problem}`);
  }
  return { text: characterText(codePoint), utf8: utf8 || codePoint > 255 };
}

function refuse(message: string): Escape {
  reportErrorHere(message);
  return NOTHING;
}

/** What lies between the braces under the scanner, without surrounding blanks. */
function readBraces(): string | undefined {
  const end = input.text.indexOf('}', input.at);
  if (end < 0) return undefined;
  const inside = input.text.slice(input.at + 1, end);
  input.at = end + 1;
  return inside.replace(/^[ \t]+|[ \t]+$/g, '');
}

function warnCutShort(letter: 'x' | 'o', culprit: string, resolved: string): void {
  const base = letter === 'x' ? 'hex' : 'octal';
  const shown = /^[ -~]$/.test(culprit)
    ? `'${culprit === '\\' ? '\\\\' : culprit}'`
    : (Object.keys(SIMPLE)
        .filter((name) => SIMPLE[name] === culprit)
        .map((name) => `\\${name}`)[0] ?? `\\x{${culprit.codePointAt(0)?.toString(16)}}`);
  const terminates = `terminates \\${letter} early.  Resolved as "\\${letter}${resolved}"`;
  warn('digit', `Non-${base} character ${shown} ${terminates}`);
}

function readBracedNumber(letter: 'x' | 'o'): Escape {
  const inside = readBraces();
  if (inside === undefined) return refuse(`Missing right brace on \\${letter}{}`);
  if (inside === '' && letter === 'o') return refuse('Empty \\o{}');
  const valid = (letter === 'x' ? /^(?:_?[\da-f])*/i : /^(?:_?[0-7])*/).exec(inside)?.[0] ?? '';
  if (valid.length < inside.length) {
    const padded = valid.padStart(letter === 'x' ? 2 : 3, '0');
    warnCutShort(letter, inside[valid.length], `{${padded}}`);
  }
  return character(BigInt(`0${letter}0${valid.replaceAll('_', '')}`));
}

function readHex(): Escape {
  if (ahead(0) === LEFT_BRACE) return readBracedNumber('x');
  const digits = matchAt(HEX_DIGITS)?.[0] ?? '';
  input.at += digits.length;
  if (digits.length < 2 && ahead(0) !== END) {
    warnCutShort('x', input.text[input.at], digits.padStart(2, '0'));
  }
  return character(parseInt(`0${digits}`, 16));
}

function readOctal(digits: string): Escape {
  input.at += digits.length;
  if (digits.length < 3 && isDigit(ahead(0))) {
    const next = input.text[input.at];
    const resolved = `Resolved as "\\${digits.padStart(3, '0')}" followed by "${next}"`;
    warn('misc', `Non-octal character '${next}' terminates \\0 early.  ${resolved}`);
  }
  return character(parseInt(digits, 8));
}

function readControl(): Escape {
  const code = ahead(0);
  if (code === END) return refuse('Missing control char name in \\c');
  const written = input.text[input.at++];
  if (code < 32 || code > 126) return refuse('Character following "\\c" must be printable ASCII');
  if (written === '{') return refuse('Use ";" instead of "\\c{"');
  const text = String.fromCharCode(written.toUpperCase().charCodeAt(0) ^ 64);
  if (/[ -~]/.test(text)) {
    const plain = /\w/.test(text) ? text : `\\${text}`;
    warn('syntax', `"\\c${written}" is more clearly written simply as "${plain}"`);
  }
  return { text, utf8: false };
}

/** `{U+263A}` or `{NAME}`, after a `\N`. */
export function readNamedCharacter(): Escape {
  if (ahead(0) !== LEFT_BRACE) return refuse('Missing braces on \\N{}');
  const name = readBraces();
  if (name === undefined) return refuse('Missing right brace on \\N{}');
  if (!name.startsWith('U+')) return { text: lookUpCharacterName(name) ?? '', utf8: true };
  if (!/^U\+[\da-f](?:_?[\da-f])*$/i.test(name)) {
    return refuse('Invalid hexadecimal number in \\N{U+...}');
  }
  const codePoint = BigInt(`0x${name.slice(2).replaceAll('_', '')}`);
  return character(codePoint, true);
}

/** Reads the escape whose backslash is under the scanner. */
export function readEscape(): Escape {
  if (ahead(1) === END) {
    input.at++;
    return { text: '\\', utf8: false };
  }
  const start = ++input.at;
  const code = ahead(0);
  const octal = isDigit(code) ? matchAt(OCTAL_DIGITS) : null;
  if (octal) return readOctal(octal[0]);
  input.at += widthAt(input.text, start);
  const letter = input.text.slice(start, input.at);
  switch (letter) {
    case 'x':
      return readHex();
    case 'o':
      return ahead(0) === LEFT_BRACE ? readBracedNumber('o') : refuse('Missing braces on \\o{}');
    case 'c':
      return readControl();
    case 'N':
      return readNamedCharacter();
    default: {
      const simple = SIMPLE[letter];
      if (simple === undefined && (isLetter(code) || isDigit(code))) {
        warn('misc', `Unrecognized escape \\${letter} passed through`);
      }
      return { text: simple ?? letter, utf8: code >= 0x80 && input.characters };
    }
  }
}
