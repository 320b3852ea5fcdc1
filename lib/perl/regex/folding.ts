// What /i means. Two strings match when their full case folds are equal, and one character may
// fold to several: "\xDF" matches "ss". Each character set limits which folds count.

import { contains, type Ranges, rangesOf, span, union } from './ranges.ts';
import { type Charset, type Domain, NATIVE, WIDE } from './tree.ts';
import { foldClasses, fullFold } from './unicode/case.ts';

const SHARP_S = 0xdf;
const CAPITAL_SHARP_S = 0x1e9e;
const LONG_S = 0x17f;
const MICRO = 0xb5;
const LIGATURE_LONG_S_T = 0xfb05;
const LIGATURE_S_T = 0xfb06;

function isLatin1Upper(codePoint: number): boolean {
  return codePoint >= 0xc0 && codePoint <= 0xde && codePoint !== 0xd7;
}

/** The fold of one character. Where a fold is forbidden, a stand-in keeps its class together. */
export function foldUnder(codePoint: number, charset: Charset, domain: Domain): readonly number[] {
  if (codePoint < 128) return [codePoint >= 65 && codePoint <= 90 ? codePoint + 32 : codePoint];
  if (codePoint < 256) {
    if (charset === 'l' || (charset === 'd' && domain === NATIVE)) return [codePoint];
    if (codePoint === SHARP_S) return charset === 'aa' ? [LONG_S, LONG_S] : [115, 115];
    if (codePoint === MICRO) return [0x3bc];
    return [isLatin1Upper(codePoint) ? codePoint + 32 : codePoint];
  }
  const fold = fullFold(codePoint);
  const boundary = charset === 'aa' ? 128 : charset === 'l' ? 256 : 0;
  if (fold.every((part) => part >= boundary)) return fold;
  if (codePoint === CAPITAL_SHARP_S) return [LONG_S, LONG_S];
  return [codePoint === LIGATURE_LONG_S_T ? LIGATURE_S_T : codePoint];
}

/** The characters of the domain whose fold is exactly `fold`. */
function foldingTo(fold: readonly number[], charset: Charset, domain: Domain): number[] {
  const [first] = fold;
  let candidates: number[];
  if (domain !== WIDE) {
    candidates = fold.length > 1 ? [SHARP_S] : first === 0x3bc ? [MICRO] : [first, first - 32];
  } else {
    candidates = [first, ...(foldClasses().get(fold.join()) ?? [])];
    if (first === LONG_S) candidates.push(SHARP_S, CAPITAL_SHARP_S);
    if (first === LIGATURE_S_T) candidates.push(LIGATURE_LONG_S_T);
  }
  return candidates.filter((candidate) => {
    if (candidate < 0 || (domain !== WIDE && candidate > 255)) return false;
    const theirs = foldUnder(candidate, charset, domain);
    return theirs.length === fold.length && theirs.every((part, i) => part === fold[i]);
  });
}

/** One subject character, from `members`, accounts for `length` places of a folded literal. */
export interface FoldEdge {
  members: Ranges;
  length: number;
}

const LONGEST_FOLD = 3;

/** For each place in a literal's fold, the ways onward. The first is always of length one. */
export function foldEdges(codePoints: number[], charset: Charset, domain: Domain): FoldEdge[][] {
  const fold = codePoints.flatMap((codePoint) => foldUnder(codePoint, charset, domain));
  return fold.map((part, at) => {
    const edges = [{ members: singleFolds(part, charset, domain), length: 1 }];
    if (domain !== WIDE && part !== 115 && part !== LONG_S) return edges;
    for (let length = 2; length <= LONGEST_FOLD && at + length <= fold.length; length++) {
      const members = foldingTo(fold.slice(at, at + length), charset, domain);
      if (members.length > 0) edges.push({ members: rangesOf(members), length });
    }
    return edges;
  });
}

function singleFolds(part: number, charset: Charset, domain: Domain): Ranges {
  if (domain === WIDE || part >= 128) return rangesOf(foldingTo([part], charset, domain));
  return part >= 97 && part <= 122 ? [part - 32, part - 31, part, part + 1] : span(part);
}

/** Adds to a set every character that folds as one of its members does. */
export function caseClosure(ranges: Ranges, charset: Charset, domain: Domain): Ranges {
  const added: number[] = [];
  const addPartners = (codePoint: number): void => {
    added.push(...foldingTo(foldUnder(codePoint, charset, domain), charset, domain));
  };
  for (let i = 0; i < ranges.length && ranges[i] < 256; i += 2) {
    const end = Math.min(ranges[i + 1] ?? 256, 256);
    for (let codePoint = Math.max(ranges[i], 65); codePoint < end; codePoint++) {
      addPartners(codePoint);
    }
  }
  if (ranges.length % 2 === 1 || ranges[ranges.length - 1] > 256) {
    for (const members of foldClasses().values()) {
      for (const member of members)
        if (member > 255 && contains(ranges, member)) addPartners(member);
    }
  }
  return union(ranges, rangesOf(added));
}

/** Whether /i can make a character match a string of several. */
export function hasMultiCharacterFold(codePoint: number): boolean {
  return codePoint === SHARP_S || (codePoint > 255 && fullFold(codePoint).length > 1);
}
