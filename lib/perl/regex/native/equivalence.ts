// Decides whether V8's RegExp gives a pattern the meaning, and the running time, that perl does.
//
// Both backtrack in the same order. They differ in these ways, and each is ruled out here:
//   - V8 clears a loop's groups on every round, where perl keeps the last value set.
//   - V8 rejects a round that matches nothing, where perl accepts it and leaves the loop.
//   - A reference to an unset group matches nothing in V8, and fails in perl.
//   - V8 runs a lookbehind backwards, which shows in groups and in atomic groups.
//   - V8 has no memory of failures, so an ambiguous loop can take exponential time.

import { extentOf, hasCapture, isAnchored, literalText, ownFirstOf } from '../analysis.ts';
import { NOTHING, overlaps, type Ranges, union } from '../ranges.ts';
import {
  alternation,
  type Alternation,
  type Domain,
  type Node,
  type Repeat,
  someNode,
  type Tree,
} from '../tree.ts';
import { hasOneWay } from './spellings.ts';

function isNullable(node: Node): boolean {
  return extentOf(node)[0] === 0;
}

/** Whether every group in the node is set whenever the node matches. */
function setsAllGroups(node: Node): boolean {
  if (node.type === 'sequence') return node.items.every(setsAllGroups);
  if (node.type === 'capture' || node.type === 'atomic') return setsAllGroups(node.body);
  if (node.type === 'repeat' && node.min > 0) return setsAllGroups(node.body);
  return !hasCapture(node);
}

/** Whether the branches are plain words of which none begins another. */
function arePrefixFree({ branches }: Alternation): boolean {
  const words = branches.map((branch) =>
    branch.type === 'literal' && branch.folding === undefined ? literalText(branch) : '',
  );
  return words.sort().every((word, i) => word !== '' && !words[i + 1]?.startsWith(word));
}

/** Whether the next character settles every choice in `node`, given what may `follow` it. */
function isDeterministic(node: Node, follow: Ranges, domain: Domain): boolean {
  const startOf = (part: Node, after: Ranges): Ranges =>
    union(ownFirstOf(part, domain), isNullable(part) ? after : NOTHING);
  switch (node.type) {
    case 'sequence': {
      let after = follow;
      for (const item of node.items.toReversed()) {
        if (!isDeterministic(item, after, domain)) return false;
        after = startOf(item, after);
      }
      return true;
    }
    case 'alternation': {
      if (arePrefixFree(node)) return true;
      let seen = NOTHING;
      return node.branches.every((branch) => {
        const start = startOf(branch, follow);
        if (overlaps(seen, start)) return false;
        seen = union(seen, start);
        return isDeterministic(branch, follow, domain);
      });
    }
    case 'capture':
      return isDeterministic(node.body, follow, domain);
    case 'repeat': {
      const start = ownFirstOf(node.body, domain);
      if (node.min < node.max && overlaps(start, follow)) return false;
      return isDeterministic(node.body, node.max > 1 ? union(start, follow) : follow, domain);
    }
    default:
      return true;
  }
}

/** A few rounds cannot multiply the choices beyond a small power, in either engine. */
const FEW_ROUNDS = 8;

/**
 * For a loop such as `(?:[^"]+|"")*`, a body that takes one character where this takes a run.
 * If that leaves no choices, the loop stops at the same places in the same order, once each.
 */
export function bodyWithoutRuns(
  { min, max, lazy, body }: Repeat,
  domain: Domain,
): Node | undefined {
  if (min > 1 || max !== Infinity || lazy) return undefined;
  const branches = body.type === 'alternation' ? body.branches : [body];
  const isRun = (node: Node): node is Repeat =>
    node.type === 'repeat' &&
    node.min === 1 &&
    node.max === Infinity &&
    !node.lazy &&
    node.body.type === 'set';
  if (!branches.some(isRun) || hasCapture(body)) return undefined;
  const simpler = alternation(branches.map((branch) => (isRun(branch) ? branch.body : branch)));
  return isDeterministic(simpler, ownFirstOf(simpler, domain), domain) ? simpler : undefined;
}

/** `isFinal` says that nothing after the loop can fail, so that it is never backtracked into. */
function isSafeLoop(loop: Repeat, isFinal: boolean, domain: Domain): boolean {
  const { min, max, body } = loop;
  if (max <= 1 || body.type === 'set' || body.type === 'literal') return true;
  if (!setsAllGroups(body) || (min < max && isNullable(body))) return false;
  if (max <= FEW_ROUNDS || (isFinal && min <= 1)) return true;
  return (
    isDeterministic(body, ownFirstOf(body, domain), domain) ||
    hasOneWay(body, domain) ||
    bodyWithoutRuns(loop, domain) !== undefined
  );
}

class Checker {
  /** The groups that are certainly set at the point reached. */
  private known: number[] = [];
  private readonly seen = new Set<number>();

  constructor(private readonly domain: Domain) {}

  /** Checks a node that may be skipped, so that its groups are not known afterwards. */
  private optional(node: Node, isFinal: boolean): boolean {
    const { length } = this.known;
    const fits = this.fits(node, isFinal);
    this.known.length = length;
    return fits;
  }

  fits(node: Node, isFinal: boolean): boolean {
    switch (node.type) {
      case 'literal':
      case 'set':
      case 'anchor':
      case 'wordBoundary':
      case 'keep':
        return true;
      case 'sequence': {
        const last = node.items.findLastIndex((item) => item.type !== 'repeat' || item.min > 0);
        return node.items.every((item, i) => this.fits(item, isFinal && i >= last));
      }
      case 'alternation':
        return node.branches.every((branch) => this.optional(branch, isFinal));
      case 'capture':
        if (this.seen.has(node.group) || !this.fits(node.body, isFinal)) return false;
        this.seen.add(node.group);
        this.known.push(node.group);
        return true;
      case 'atomic':
        return this.fits(node.body, true);
      case 'repeat': {
        const endsRound = isFinal && node.min <= 1;
        if (!(node.min > 0 ? this.fits(node.body, endsRound) : this.optional(node.body, endsRound)))
          return false;
        return isSafeLoop(node, isFinal, this.domain);
      }
      case 'lookaround':
        if (node.behind && someNode(node.body, dependsOnDirection)) return false;
        return node.negated ? this.optional(node.body, false) : this.fits(node.body, false);
      case 'backreference':
        return !node.folding && node.groups.length === 1 && this.known.includes(node.groups[0]);
      default:
        return false;
    }
  }
}

function dependsOnDirection({ type }: Node): boolean {
  return type === 'capture' || type === 'atomic' || type === 'backreference';
}

function countNodes(root: Node, test: (node: Node) => boolean): number {
  let count = 0;
  someNode(root, (node) => test(node) && ++count < 0);
  return count;
}

/** \G becomes the sticky flag, so it has to come first in every alternative and nowhere else. */
function posOnlyLeads(node: Node): boolean {
  if (node.type === 'anchor') return true;
  if (node.type === 'alternation') return node.branches.every(posOnlyLeads);
  if (node.type === 'capture' || node.type === 'atomic') return posOnlyLeads(node.body);
  if (node.type !== 'sequence') return false;
  const isPos = (inner: Node): boolean => inner.type === 'anchor' && inner.at === 'pos';
  return node.items.every((item, i) => (i === 0 ? posOnlyLeads(item) : !someNode(item, isPos)));
}

export function fitsNative({ root, usesPos }: Tree, domain: Domain): boolean {
  if (usesPos && !(isAnchored(root, 0, ['pos']) && posOnlyLeads(root))) return false;
  // \K becomes a group around all that precedes it, so it has to be at the top level.
  const isKeep = ({ type }: Node): boolean => type === 'keep';
  const outerKeeps = root.type === 'sequence' ? root.items.filter(isKeep).length : 0;
  return countNodes(root, isKeep) === outerKeeps && new Checker(domain).fits(root, true);
}

function flattened(node: Node): Node[] {
  if (node.type === 'sequence') return node.items.flatMap(flattened);
  return node.type === 'capture' ? flattened(node.body) : [node];
}

/**
 * Whether a pattern such as /.*a.*b.*c/ may take cubic time or worse. V8 would be no slower than
 * we are, but cannot be interrupted, and programs guard such matches with `alarm`.
 */
export function mayRunForLong(root: Node, domain: Domain): boolean {
  const items = flattened(root);
  const ambiguous = items.filter((item, i) => {
    if (item.type !== 'repeat' || item.max !== Infinity) return false;
    const rest: Node = { type: 'sequence', items: items.slice(i + 1) };
    return overlaps(ownFirstOf(item, domain), ownFirstOf(rest, domain));
  });
  return ambiguous.length >= 3;
}

/** Whether an empty match at some place proves that no longer match starts there. */
export function emptyComesLast(node: Node): boolean {
  const [min, max] = extentOf(node);
  if (min > 0 || max === 0) return true;
  if (node.type === 'sequence') return node.items.every(emptyComesLast);
  if (node.type === 'capture') return emptyComesLast(node.body);
  if (node.type === 'repeat') return !node.lazy && !isNullable(node.body);
  if (node.type !== 'alternation') return node.type === 'atomic';
  return !node.branches.slice(0, -1).some(isNullable) && emptyComesLast(node.branches.at(-1)!);
}
