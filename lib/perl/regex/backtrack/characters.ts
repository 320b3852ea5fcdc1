// Steps that look at the subject and leave no choice: literals, sets, anchors, backreferences.

import { codePointAt, previousOffset, widthAt } from '../../values/text.ts';
import { literalText } from '../analysis.ts';
import { foldEdges, foldUnder } from '../folding.ts';
import { regexHooks } from '../hooks.ts';
import { byteTable, contains, type Ranges } from '../ranges.ts';
import {
  type Anchor,
  type Backreference,
  type CharacterSet,
  type Charset,
  type Domain,
  type Literal,
  WIDE,
  type WordBoundary,
} from '../tree.ts';
import { FAILED, groupRegister, type Machine, type Step } from './machine.ts';

const NEWLINE = 10;

export class CharacterTest {
  readonly table: Uint8Array;

  constructor(readonly members: Ranges) {
    this.table = byteTable(members);
  }

  /** The offset after the character at `at` if it is a member; otherwise -1. */
  advance(text: string, at: number): number {
    if (at >= text.length) return -1;
    const unit = text.charCodeAt(at);
    if (unit < 256) return this.table[unit] === 1 ? at + 1 : -1;
    return contains(this.members, codePointAt(text, at)) ? at + widthAt(text, at) : -1;
  }

  /** The offset of the first character from `at` on that is not a member. */
  skip(text: string, at: number): number {
    const { table } = this;
    while (at < text.length) {
      const unit = text.charCodeAt(at);
      if (unit < 256) {
        if (table[unit] === 0) break;
        at++;
      } else {
        if (!contains(this.members, codePointAt(text, at))) break;
        at += widthAt(text, at);
      }
    }
    return at;
  }
}

function warnIfNotUnicode(codePoint: number): void {
  if (codePoint <= 0x10ffff) return;
  const hex = codePoint.toString(16).toUpperCase();
  const message = `Matched non-Unicode code point 0x${hex} against Unicode property; may not be portable`;
  regexHooks.warn('non_unicode', message, false);
}

export function setStep(node: CharacterSet, domain: Domain, next: Step): Step {
  const test = new CharacterTest(node.members(domain));
  const warns = node.isProperty === true && domain === WIDE;
  return (machine, at) => {
    const after = test.advance(machine.text, at);
    if (after < 0) return FAILED;
    if (warns) warnIfNotUnicode(codePointAt(machine.text, at));
    return next(machine, after);
  };
}

function foldedStep(codePoints: number[], folding: Charset, domain: Domain, next: Step): Step {
  const places = foldEdges(codePoints, folding, domain).map((edges) =>
    edges.map(({ members, length }) => ({ test: new CharacterTest(members), length })),
  );
  return (machine, at) => {
    // A character has one fold, so at most one edge fits.
    for (let place = 0; place < places.length;) {
      const edges = places[place];
      let edge = 0;
      let after: number;
      while ((after = edges[edge].test.advance(machine.text, at)) < 0) {
        if (++edge === edges.length) return FAILED;
      }
      at = after;
      place += edges[edge].length;
    }
    return next(machine, at);
  };
}

export function literalStep(node: Literal, domain: Domain, next: Step): Step {
  const { codePoints, folding } = node;
  if (folding !== undefined) return foldedStep(codePoints, folding, domain, next);
  if (codePoints.some((codePoint) => codePoint > Number.MAX_SAFE_INTEGER)) {
    return foldedStep(codePoints, 'aa', domain, next);
  }
  const literal = literalText(node);
  const { length } = literal;
  return (machine, at) => {
    const { text } = machine;
    if (at + length > text.length) return FAILED;
    for (let i = 0; i < length; i++) {
      if (text.charCodeAt(at + i) !== literal.charCodeAt(i)) return FAILED;
    }
    return next(machine, at + length);
  };
}

const ANCHORS: Record<Anchor['at'], (machine: Machine, at: number) => boolean> = {
  start: (_, at) => at === 0,
  lineStart: ({ text }, at) =>
    at === 0 || (at < text.length && text.charCodeAt(at - 1) === NEWLINE),
  end: ({ text }, at) => at === text.length,
  lastLineEnd: ({ text }, at) =>
    at === text.length || (at === text.length - 1 && text.charCodeAt(at) === NEWLINE),
  lineEnd: ({ text }, at) => at === text.length || text.charCodeAt(at) === NEWLINE,
  pos: ({ pos }, at) => at === pos,
};

export function anchorStep(node: Anchor, next: Step): Step {
  const holds = ANCHORS[node.at];
  return (machine, at) => (holds(machine, at) ? next(machine, at) : FAILED);
}

export function wordBoundaryStep(
  { word, negated }: WordBoundary,
  domain: Domain,
  next: Step,
): Step {
  const test = new CharacterTest(word.members(domain));
  return (machine, at) => {
    const { text } = machine;
    const wordBefore = at > 0 && test.advance(text, previousOffset(text, at)) >= 0;
    const wordAfter = test.advance(text, at) >= 0;
    return (wordBefore !== wordAfter) !== negated ? next(machine, at) : FAILED;
  };
}

/** The offset after a text at `at` that folds as `wanted` does, or -1. */
function skipFolded(
  text: string,
  at: number,
  wanted: string,
  folding: Charset,
  domain: Domain,
): number {
  const first = text.charCodeAt(at) | 32;
  const firstWanted = wanted === '' ? first : wanted.charCodeAt(0) | 32;
  if (first !== firstWanted && (first | firstWanted) < 128) return -1;
  const fold: number[] = [];
  for (let i = 0; i < wanted.length; i += widthAt(wanted, i)) {
    fold.push(...foldUnder(codePointAt(wanted, i), folding, domain));
  }
  for (let place = 0; place < fold.length; at += widthAt(text, at)) {
    if (at >= text.length) return -1;
    for (const part of foldUnder(codePointAt(text, at), folding, domain)) {
      if (part !== fold[place++]) return -1;
    }
  }
  return at;
}

export function backreferenceStep(
  { groups, folding }: Backreference,
  domain: Domain,
  next: Step,
): Step {
  const candidates = groups.map(groupRegister);
  return (machine, at) => {
    const { registers, text } = machine;
    for (const register of candidates) {
      if (registers[register + 1] < 0) continue;
      const wanted = text.slice(registers[register], registers[register + 1]);
      if (folding === undefined) {
        return text.startsWith(wanted, at) ? next(machine, at + wanted.length) : FAILED;
      }
      const after = skipFolded(text, at, wanted, folding, domain);
      return after < 0 ? FAILED : next(machine, after);
    }
    return FAILED;
  };
}
