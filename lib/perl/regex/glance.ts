// A first look at an anchored pattern's subject, which settles most attempts for less than it costs
// to call V8. It judges only by ASCII characters, whose meaning is the same for every subject.
//
// Any pattern can be refused by its first character. One that is a plain row of runs with nothing
// to backtrack into, as /\G\s*,/ and /^\d+$/ are, can also be accepted.

import { firstOf, ownFirstOf, singleCharacter } from './analysis.ts';
import { byteTable, overlaps, type Ranges } from './ranges.ts';
import { LATIN1, type Node, type Tree } from './tree.ts';

export const NO_MATCH = -1;
/** A glance is not enough, so an engine must be asked. */
export const UNDECIDED = -2;

interface Run {
  members: Ranges;
  min: number;
  max: number;
}

/** A run has one bit in each entry of the table, beside the bit for "may come first". */
const MAX_RUNS = 15;
export const MAY_COME_FIRST = 1 << MAX_RUNS;
/** On longer texts V8 is quicker. */
const REACH = 48;

function runsOf(node: Node, rest: Node[]): Run[] | undefined {
  if (node.type === 'literal' && node.folding === undefined) {
    return node.codePoints.map((codePoint) => ({
      members: [codePoint, codePoint + 1],
      min: 1,
      max: 1,
    }));
  }
  if (node.type === 'set') return [{ members: node.members(LATIN1), min: 1, max: 1 }];
  if (node.type !== 'repeat' || node.lazy) return undefined;
  const members = singleCharacter(node.body, LATIN1);
  const follow = ownFirstOf({ type: 'sequence', items: rest }, LATIN1);
  if (members === undefined || (node.min < node.max && overlaps(members, follow))) return undefined;
  return [{ members, min: node.min, max: node.max }];
}

function withoutGroup(node: Node): Node | Node[] {
  if (node.type !== 'capture') return node;
  return node.body.type === 'sequence' ? node.body.items : node.body;
}

export class Glance {
  /** For each ASCII character, the runs that it belongs to. */
  readonly table = new Uint16Array(128);
  /** The least and the most of each run in turn. */
  private readonly counts: number[] = [];
  /** Whether it can ever do more than refuse. */
  readonly accepts: boolean;
  private readonly mayBeEmpty: boolean;
  /** How far from the subject's end the match may stop, over a last newline; -1 for anywhere. */
  private readonly slack: number = -1;

  /** The pattern must begin with its anchor. Groups are passed over if they have `margins`. */
  constructor({ root }: Tree, hasMargins = false) {
    const first = firstOf(root, undefined, LATIN1);
    this.mayBeEmpty = first === undefined;
    this.mark(first ?? [0], MAY_COME_FIRST);

    const written =
      root.type === 'sequence' && root.items[0].type === 'anchor' ? root.items.slice(1) : [root];
    const items = hasMargins ? written.flatMap(withoutGroup) : written;
    const last = items.at(-1);
    if (last?.type === 'anchor' && (last.at === 'end' || last.at === 'lastLineEnd')) {
      this.slack = Number(last.at === 'lastLineEnd');
      items.pop();
    }
    const runs = items.flatMap((item, i) => runsOf(item, items.slice(i + 1)));
    this.accepts = runs.length <= MAX_RUNS && !runs.includes(undefined);
    if (!this.accepts) return;
    (runs as Run[]).forEach(({ members, min, max }, i) => {
      this.mark(members, 1 << i);
      this.counts.push(Math.min(min, REACH + 1) | 0, Math.min(max, REACH + 1) | 0);
    });
  }

  private mark(members: Ranges, bit: number): void {
    const isMember = byteTable(members);
    for (let unit = 0; unit < 128; unit++) if (isMember[unit] === 1) this.table[unit] |= bit;
  }

  /** For each byte, 1 if no match starts with it. */
  refusals(): Uint8Array {
    const refused = new Uint8Array(256);
    this.table.forEach((runs, unit) => (refused[unit] = runs & MAY_COME_FIRST ? 0 : 1));
    return refused;
  }

  /** The end of the match at `at`, or NO_MATCH, or UNDECIDED. */
  findEnd(text: string, at: number): number {
    const { table, counts } = this;
    const { length } = text;
    // The character at `at`, or -1 at the end.
    let unit = at < length ? text.charCodeAt(at) : -1;
    if (unit >= 128) return UNDECIDED;
    if (unit < 0 ? !this.mayBeEmpty : (table[unit] & MAY_COME_FIRST) === 0) return NO_MATCH;
    if (!this.accepts) return UNDECIDED;
    const limit = at + REACH;
    for (let run = 0, bit = 1; run < counts.length; run += 2, bit <<= 1) {
      const start = at;
      const stop = at + counts[run + 1];
      while (at < stop && unit >= 0 && (table[unit] & bit) !== 0) {
        unit = ++at < length ? text.charCodeAt(at) : -1;
        if (unit >= 128 || at > limit) return UNDECIDED;
      }
      if (at - start < counts[run]) return NO_MATCH;
    }
    if (this.slack < 0 || unit < 0) return at;
    return unit === 10 && length - at === this.slack ? at : NO_MATCH;
  }
}
