// The named classes of perlrecharclass: \d, \s, \w, \h, \v and [[:posix:]].

import { difference, intersection, invert, type Ranges, union } from './ranges.ts';
import { type CharacterSet, type Charset, type Domain, lazySet, NATIVE, WIDE } from './tree.ts';
import { binaryProperty } from './unicode/tables.ts';

/** Each class below 256 under Unicode rules, so that most programs never load a table. */
const LATIN1_MEMBERS = {
  alpha: [65, 91, 97, 123, 170, 171, 181, 182, 186, 187, 192, 215, 216, 247, 248, 256],
  alnum: [48, 58, 65, 91, 97, 123, 170, 171, 181, 182, 186, 187, 192, 215, 216, 247, 248, 256],
  ascii: [0, 128],
  blank: [9, 10, 32, 33, 160, 161],
  cased: [65, 91, 97, 123, 170, 171, 181, 182, 186, 187, 192, 215, 216, 247, 248, 256],
  cntrl: [0, 32, 127, 160],
  digit: [48, 58],
  graph: [33, 127, 161, 256],
  lower: [97, 123, 170, 171, 181, 182, 186, 187, 223, 247, 248, 256],
  print: [32, 127, 160, 256],
  // prettier-ignore
  punct: [
    33, 48, 58, 65, 91, 97, 123, 127, 161, 162, 167, 168, 171, 172, 182, 184, 187, 188, 191, 192,
  ],
  space: [9, 14, 32, 33, 133, 134, 160, 161],
  upper: [65, 91, 192, 215, 216, 223],
  // prettier-ignore
  word: [
    48, 58, 65, 91, 95, 96, 97, 123, 170, 171, 181, 182, 186, 187, 192, 215, 216, 247, 248, 256,
  ],
  xdigit: [48, 58, 65, 71, 97, 103],
};

export type ClassName = keyof typeof LATIN1_MEMBERS;

export const ASCII: Ranges = [0, 128];
const UPPER_HALF: Ranges = [128, 256];
export const NOT_NEWLINE: Ranges = [0, 10, 11];
export const VERTICAL_SPACE: Ranges = [10, 14, 0x85, 0x86, 0x2028, 0x202a];
// prettier-ignore
export const HORIZONTAL_SPACE: Ranges = [
  9, 10, 32, 33, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x202f, 0x2030, 0x205f, 0x2060,
  0x3000, 0x3001,
];

export function isPosixName(name: string): name is ClassName {
  return name !== 'cased' && Object.hasOwn(LATIN1_MEMBERS, name);
}

export function posixNames(): string[] {
  return Object.keys(LATIN1_MEMBERS).filter(isPosixName);
}

export function classMembers(name: ClassName, charset: Charset, domain: Domain): Ranges {
  const latin1 = LATIN1_MEMBERS[name];
  if (charset === 'a' || charset === 'aa' || (charset === 'd' && domain === NATIVE)) {
    return intersection(latin1, ASCII);
  }
  const members = domain === WIDE ? union(latin1, binaryProperty(`posix-${name}`)) : latin1;
  // Locale rules are those of the C locale, which has no upper half.
  return charset === 'l' ? difference(members, UPPER_HALF) : members;
}

const sharedSets = new Map<string, CharacterSet>();

export function namedClass(name: ClassName, charset: Charset, negated: boolean): CharacterSet {
  const key = (negated ? '^' : '') + name + charset;
  let set = sharedSets.get(key);
  if (set === undefined) {
    set = lazySet((domain) => {
      const members = classMembers(name, charset, domain);
      return negated ? invert(members) : members;
    });
    sharedSets.set(key, set);
  }
  return set;
}
