// The value of -C and PERL_UNICODE (perlrun).

import { UsageError } from './settings.ts';

export const UNICODE_STDIN = 1;
export const UNICODE_STDOUT = 2;
export const UNICODE_STDERR = 4;
export const UNICODE_INPUT = 8;
export const UNICODE_OUTPUT = 16;
export const UNICODE_ARGV = 32;
export const UNICODE_IF_LOCALE = 64;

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
