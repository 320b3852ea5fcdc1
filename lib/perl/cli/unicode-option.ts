// The value of -C and PERL_UNICODE (perlrun).

import * as host from '../host/index.ts';
import { UsageError, type Settings } from './settings.ts';

const UNICODE_STDIN = 1;
const UNICODE_STDOUT = 2;
const UNICODE_STDERR = 4;
export const UNICODE_INPUT = 8;
export const UNICODE_OUTPUT = 16;
export const UNICODE_ARGV = 32;
const UNICODE_IF_LOCALE = 64;

const LETTERS: Record<string, number> = {
  I: UNICODE_STDIN,
  O: UNICODE_STDOUT,
  E: UNICODE_STDERR,
  S: UNICODE_STDIN | UNICODE_STDOUT | UNICODE_STDERR,
  i: UNICODE_INPUT,
  o: UNICODE_OUTPUT,
  D: UNICODE_INPUT | UNICODE_OUTPUT,
  A: UNICODE_ARGV,
  L: UNICODE_IF_LOCALE,
  W: 128,
  a: 256,
};
const ALL_BITS = 511;

function unknownLetter(letter: string): never {
  throw new UsageError(`Unknown Unicode option letter '${letter}'`);
}

export function parseUnicodeOption(text: string): number {
  const digits = /^\d+/.exec(text)?.[0];
  if (digits === undefined) {
    let bits = 0;
    for (const letter of text || 'SDL') bits |= LETTERS[letter] ?? unknownLetter(letter);
    return bits;
  }
  if (/^0\d/.test(digits)) throw new UsageError(`Invalid number '${text}' for -C option`);
  if (digits !== text) unknownLetter(text[digits.length]);
  const unknown = Number(digits) & ~ALL_BITS;
  if (unknown) throw new UsageError(`Unknown Unicode option value ${unknown}`);
  return Number(digits);
}

export function isUtf8Locale(): boolean {
  const locale = host.getenv('LC_ALL') || host.getenv('LC_CTYPE') || host.getenv('LANG') || '';
  return /utf-?8/i.test(locale);
}

/** The bits that take effect: with L, none do outside a UTF-8 locale. */
export function unicodeInForce({ unicode = 0 }: Settings): number {
  return unicode & UNICODE_IF_LOCALE && !isUtf8Locale() ? 0 : unicode;
}
