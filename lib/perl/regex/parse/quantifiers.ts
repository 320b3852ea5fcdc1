// Quantifiers: *, +, ?, {n,m}, and their lazy and possessive forms.

import { extentOf, hasCapture, hasEffects } from '../analysis.ts';
import { NOTHING } from '../ranges.ts';
import { fixedSet, type Node, sequence } from '../tree.ts';
import type { Scanner } from './scanner.ts';

const COUNTED = /\{[ \t]*(?=,?[ \t]*\d)\d*[ \t]*(?:,[ \t]*\d*[ \t]*)?\}/y;
const MAX_COUNT = 65534;

export function atCountedQuantifier(scanner: Scanner): boolean {
  if (scanner.peek() !== '{') return false;
  COUNTED.lastIndex = scanner.at;
  return COUNTED.test(scanner.source);
}

function atQuantifier(scanner: Scanner): boolean {
  const next = scanner.peek();
  return next === '*' || next === '+' || next === '?' || atCountedQuantifier(scanner);
}

function parseCount(scanner: Scanner): number | undefined {
  scanner.skipBlanks();
  const digits = scanner.take(/\d+/y);
  if (digits.length > 1 && digits[0] === '0') scanner.fail('Invalid quantifier in {,}');
  if (Number(digits) > MAX_COUNT) scanner.fail(`Quantifier in {,} bigger than ${MAX_COUNT}`);
  scanner.skipBlanks();
  return digits === '' ? undefined : Number(digits);
}

function parseBounds(scanner: Scanner): [min: number, max: number] {
  const symbol = scanner.source[scanner.at++];
  if (symbol === '*') scanner.forbidInWildcard("quantifier '*'");
  if (symbol !== '{') return [Number(symbol === '+'), symbol === '?' ? 1 : Infinity];
  const min = parseCount(scanner) ?? 0;
  const max = scanner.accept(',') ? (parseCount(scanner) ?? Infinity) : min;
  scanner.at++;
  return [min, max];
}

function checkZeroWidth(scanner: Scanner, body: Node, max: number, start: number): void {
  if (body.type === 'set' || body.type === 'literal' || extentOf(body)[1] > 0) return;
  if (max > MAX_COUNT / 3) {
    const text = scanner.since(start);
    if (body.type === 'keep') scanner.fail(`${text} is forbidden - matches null string many times`);
    if (!hasEffects(body)) scanner.warn(`${text} matches null string many times`);
  } else if (max > 1 && !hasCapture(body) && !hasEffects(body)) {
    const message = 'Quantifier unexpected on zero-length expression';
    scanner.warnUnmarked(`${message} in regex m/${scanner.source}/`);
  }
}

/** Applies the quantifier at the cursor, if there is one, to the atom that began at `start`. */
export function parseQuantifier(scanner: Scanner, body: Node, start: number): Node {
  scanner.skipIgnored();
  if (!atQuantifier(scanner)) return body;
  const [min, max] = parseBounds(scanner);
  scanner.skipIgnored();
  if (min > max) {
    scanner.warn("Quantifier {n,m} with n > m can't match");
    scanner.take(/[?+]/y);
    // The body stays, as its groups may still be called.
    return sequence([fixedSet(NOTHING), body]);
  }
  checkZeroWidth(scanner, body, max, start);
  const lazy = scanner.accept('?');
  if (lazy && min === max) scanner.warn("Useless use of greediness modifier '?'");
  const possessive = !lazy && scanner.accept('+');
  scanner.skipIgnored();
  if (atQuantifier(scanner)) scanner.failAfterNext('Nested quantifiers');
  const repeat: Node = { type: 'repeat', min, max, lazy, body };
  return possessive ? { type: 'atomic', body: repeat } : repeat;
}
