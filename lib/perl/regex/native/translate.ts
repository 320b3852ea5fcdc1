// Writes a tree as the source of a V8 RegExp. No flag of V8's but `u` and `y` is used: every class
// and every case fold is spelled out, so the result does not depend on Node's Unicode version.

import { extentOf } from '../analysis.ts';
import { type FoldEdge, foldEdges } from '../folding.ts';
import { difference, flipsUpTo, intersection, NOTHING, type Ranges } from '../ranges.ts';
import { soleMember, span, unionOf } from '../ranges.ts';
import {
  type Anchor,
  type Domain,
  type Literal,
  type Node,
  type Repeat,
  WIDE,
  type WordBoundary,
} from '../tree.ts';
import { bodyWithoutRuns } from './equivalence.ts';

const ANCHORS: Record<Anchor['at'], string> = {
  start: '^',
  lineStart: '(?<![^\\n])(?:^|(?!$))',
  end: '$',
  lastLineEnd: '(?=\\n?$)',
  lineEnd: '(?![^\\n])',
  pos: '',
};

const ASCII_WORD = '[0-9A-Z\\x5fa-z]';

/** Overlapping folds such as "sss" multiply the alternatives; past this, we give up. */
const LONGEST_FOLD_CLUSTER = 8;

function escapeCharacter(codePoint: number): string {
  const lower = codePoint | 32;
  if ((lower >= 97 && lower <= 122) || (codePoint >= 48 && codePoint <= 57)) {
    return String.fromCharCode(codePoint);
  }
  const hex = codePoint.toString(16);
  if (codePoint > 0xffff) return `\\u{${hex}}`;
  return codePoint > 0xff ? `\\u${hex.padStart(4, '0')}` : `\\x${hex.padStart(2, '0')}`;
}

/** V8 tests a class of more ranges by a slow call, which we spare the commonest characters. */
const INLINE_RANGES = 16;

/** Letters of the scripts most often met: Latin, Greek, Cyrillic, Hebrew, Arabic and those of Asia. */
// prettier-ignore
const COMMON_LETTERS = [
  0x100, 0x391, 0x3b1, 0x430, 0x5d0, 0x627, 0x915, 0xe01, 0x1ea1, 0x3042, 0x30a2, 0x4e00, 0xac00,
];

/** Those of the ranges that hold a common letter. */
function commonRanges(ranges: Ranges): Ranges {
  return unionOf(
    COMMON_LETTERS.map((letter) => {
      const flips = flipsUpTo(ranges, letter);
      return flips % 2 === 1 ? ranges.slice(flips - 1, flips + 1) : NOTHING;
    }),
  );
}

function characterClass(ranges: Ranges): string {
  const sole = soleMember(ranges);
  if (sole !== undefined) return escapeCharacter(sole);
  let source = '[';
  for (let i = 0; i < ranges.length; i += 2) {
    source += escapeCharacter(ranges[i]);
    if (ranges[i + 1] > ranges[i] + 1) source += `-${escapeCharacter(ranges[i + 1] - 1)}`;
  }
  return `${source}]`;
}

const MANY_WORDS = 12;

/** Merges the common beginnings of words. One that ends here keeps its rank among the longer. */
function trie(words: string[][], depth: number): string {
  if (words.length === 1) return words[0].slice(depth).join('');
  const ways: string[] = [];
  const addWays = (longer: string[][]): void => {
    const byNext = new Map<string, string[][]>();
    for (const word of longer) {
      if (word.length === depth) continue;
      if (!byNext.has(word[depth])) byNext.set(word[depth], []);
      byNext.get(word[depth])!.push(word);
    }
    for (const [next, rest] of byNext) ways.push(next + trie(rest, depth + 1));
  };
  const ending = words.findIndex((word) => word.length === depth);
  addWays(ending < 0 ? words : words.slice(0, ending));
  if (ending >= 0) {
    ways.push('');
    addWays(words.slice(ending));
  }
  return ways.length === 1 ? ways[0] : `(?:${ways.join('|')})`;
}

export class Translator {
  /** V8's number for each of perl's groups. They differ once a helper group is needed. */
  readonly groupNumbers = [0];
  /** The helper group that holds what precedes \K, or 0. */
  keptGroup = 0;
  helperGroups = 0;
  /** Set if the pattern turned out to be beyond translation. */
  abandoned = false;
  private lastGroup = 0;

  /** `alphabet` holds every character that the subject may contain. */
  constructor(
    private readonly domain: Domain,
    private readonly alphabet: Ranges,
  ) {}

  pattern(root: Node): string {
    const items = root.type === 'sequence' ? root.items : [];
    const keep = items.findLastIndex(({ type }) => type === 'keep');
    if (keep < 0) return this.node(root);
    this.keptGroup = this.helperGroup();
    return `(${this.sequence(items.slice(0, keep))})${this.sequence(items.slice(keep))}`;
  }

  private helperGroup(): number {
    this.helperGroups++;
    return ++this.lastGroup;
  }

  set(members: Ranges): string {
    const ranges = intersection(members, this.alphabet);
    if (this.domain !== WIDE || ranges.length <= 2 * INLINE_RANGES) return characterClass(ranges);
    const wide = intersection(ranges, [256]);
    const common = commonRanges(wide);
    const ways = [intersection(ranges, [0, 256]), common].filter((part) => part.length > 0);
    const rare = `(?![\\0-\\xff])${characterClass(difference(wide, common))}`;
    return `(?:${[...ways.map(characterClass), rare].join('|')})`;
  }

  private sequence(items: Node[]): string {
    let source = '';
    for (const item of items) source += this.node(item);
    return source;
  }

  private literal({ codePoints, folding }: Literal): string {
    let source = '';
    if (folding === undefined) {
      for (const codePoint of codePoints) {
        source += codePoint < 256 ? escapeCharacter(codePoint) : this.set(span(codePoint));
      }
      return source;
    }
    const edges = foldEdges(codePoints, folding, this.domain);
    for (let start = 0, end = 1; start < edges.length; start = end++) {
      for (let at = start; at < end; at++) end = Math.max(end, at + edges[at].at(-1)!.length);
      if (end - start > LONGEST_FOLD_CLUSTER) this.abandoned = true;
      else source += this.foldCluster(edges, start, end);
    }
    return source;
  }

  private foldCluster(edges: FoldEdge[][], start: number, end: number): string {
    if (start === end) return '';
    const ways = edges[start].map(
      ({ members, length }) => this.set(members) + this.foldCluster(edges, start + length, end),
    );
    return ways.length === 1 ? ways[0] : `(?:${ways.join('|')})`;
  }

  private alternation(branches: Node[]): string {
    const words = branches.length >= MANY_WORDS ? this.spellings(branches) : undefined;
    return words ? trie(words, 0) : `(?:${branches.map((branch) => this.node(branch)).join('|')})`;
  }

  /** Each branch as a list of classes, if all are words, and their classes are equal or disjoint. */
  private spellings(branches: Node[]): string[][] | undefined {
    const words = branches.filter((branch) => branch.type === 'literal');
    if (
      words.length < branches.length ||
      words.some(({ folding }) => folding !== words[0].folding)
    ) {
      return undefined;
    }
    const { folding } = words[0];
    if (!folding)
      return words.map(({ codePoints }) => codePoints.map((one) => this.set(span(one))));
    const folds = words.map(({ codePoints }) => foldEdges(codePoints, folding, this.domain));
    if (folds.some((places) => places.some((edges) => edges.length > 1))) return undefined;
    return folds.map((places) => places.map(([{ members }]) => this.set(members)));
  }

  private repeat(loop: Repeat): string {
    const { min, max, lazy, body } = loop;
    const source = this.node(bodyWithoutRuns(loop, this.domain) ?? body);
    // V8's `?` would refuse an empty match, and leave the groups in it unset.
    if (min === 0 && max === 1 && extentOf(body)[0] === 0) {
      return lazy ? `(?:|${source})` : `(?:${source}|)`;
    }
    return `(?:${source}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
  }

  private wordBoundary({ negated, word }: WordBoundary): string {
    const set = this.set(word.members(this.domain));
    if (set === ASCII_WORD) return negated ? '\\B' : '\\b';
    const [afterWord, afterOther] = negated ? ['=', '!'] : ['!', '='];
    return `(?:(?<=${set})(?${afterWord}${set})|(?<!${set})(?${afterOther}${set}))`;
  }

  private node(node: Node): string {
    switch (node.type) {
      case 'literal':
        return this.literal(node);
      case 'set':
        return this.set(node.members(this.domain));
      case 'sequence':
        return this.sequence(node.items);
      case 'alternation':
        return this.alternation(node.branches);
      case 'capture':
        this.groupNumbers[node.group] = ++this.lastGroup;
        return `(${this.node(node.body)})`;
      case 'atomic': {
        // A lookahead is never backtracked into, and the reference then consumes what it saw.
        const group = this.helperGroup();
        return `(?=(${this.node(node.body)}))(?:\\${group})`;
      }
      case 'repeat':
        return this.repeat(node);
      case 'lookaround':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${this.node(node.body)})`;
      case 'anchor':
        return ANCHORS[node.at];
      case 'wordBoundary':
        return this.wordBoundary(node);
      case 'backreference':
        return `(?:\\${this.groupNumbers[node.groups[0]]})`;
      default:
        return '';
    }
  }
}
