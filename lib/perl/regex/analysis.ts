// Facts about a tree that let the engines skip work: lengths, first characters, required text.

import { characterText } from '../values/text.ts';
import { foldEdges, foldUnder } from './folding.ts';
import { EVERYTHING, NOTHING, type Ranges, span, union, unionOf } from './ranges.ts';
import {
  type Anchor,
  type CharacterSet,
  type Domain,
  LATIN1,
  type Literal,
  type Node,
  someNode,
  type Tree,
} from './tree.ts';

export function literalText({ codePoints }: Literal): string {
  let text = '';
  for (const codePoint of codePoints) text += characterText(codePoint);
  return text;
}

/** The fewest and the most characters that a node can match. */
export type Extent = readonly [min: number, max: number];

const ZERO_WIDTH: Extent = [0, 0];
const UNKNOWN_WIDTH: Extent = [0, Infinity];

/** Pairs that begin the fold of some one character, so that a literal may match a shorter text. */
const SHRINKABLE = /ss|st|f[fil]|[^\0-\xff]/;

function literalExtent({ codePoints, folding }: Literal): Extent {
  if (folding === undefined) return [codePoints.length, codePoints.length];
  const fold = codePoints.flatMap((codePoint) => foldUnder(codePoint, folding, LATIN1));
  const shrinks = SHRINKABLE.test(fold.map(characterText).join(''));
  return [shrinks ? Math.ceil(fold.length / 3) : fold.length, fold.length];
}

export function extentOf(node: Node): Extent {
  switch (node.type) {
    case 'literal':
      return literalExtent(node);
    case 'set':
      return [1, 1];
    case 'cluster':
      return [1, Infinity];
    case 'sequence': {
      let min = 0;
      let max = 0;
      for (const item of node.items) {
        const extent = extentOf(item);
        min += extent[0];
        max += extent[1];
      }
      return [min, max];
    }
    case 'alternation':
      return widestExtent(node.branches);
    case 'conditional':
      if (node.condition.type === 'define') return ZERO_WIDTH;
      return widestExtent([node.yes, node.no]);
    case 'capture':
    case 'atomic':
    case 'scriptRun':
      return extentOf(node.body);
    case 'repeat': {
      const [min, max] = extentOf(node.body);
      return [min * node.min, max === 0 || node.max === 0 ? 0 : max * node.max];
    }
    case 'call':
      return node.target ? extentOfCalled(node.target) : UNKNOWN_WIDTH;
    case 'backreference':
      return UNKNOWN_WIDTH;
    case 'code':
      return node.postponed ? UNKNOWN_WIDTH : ZERO_WIDTH;
    default:
      return ZERO_WIDTH;
  }
}

// What is known of called groups. A group that is being looked at counts as unknown meanwhile, which
// ends recursion, and a large grammar would otherwise be walked anew for each of its calls.
const calledExtents = new WeakMap<Node, Extent>();
const calledFirsts = new WeakMap<Node, Map<Domain, Ranges | undefined>>();

function extentOfCalled(target: Node): Extent {
  if (!calledExtents.has(target)) {
    calledExtents.set(target, UNKNOWN_WIDTH);
    if (!hasAccept(target)) calledExtents.set(target, extentOf(target));
  }
  return calledExtents.get(target)!;
}

function firstOfCalled(target: Node, domain: Domain): Ranges | undefined {
  const firsts = calledFirsts.get(target) ?? new Map<Domain, Ranges | undefined>();
  if (!firsts.has(domain)) {
    calledFirsts.set(target, firsts.set(domain, undefined));
    firsts.set(domain, firstOf(target, undefined, domain));
  }
  return firsts.get(domain);
}

function widestExtent(branches: Node[]): Extent {
  let min = Infinity;
  let max = 0;
  for (const branch of branches) {
    const extent = extentOf(branch);
    min = Math.min(min, extent[0]);
    max = Math.max(max, extent[1]);
  }
  return [min, max];
}

export function hasAccept(node: Node): boolean {
  return someNode(node, (inner) => inner.type === 'verb' && inner.name === 'ACCEPT');
}

export function hasCapture(node: Node): boolean {
  return someNode(node, (inner) => inner.type === 'capture');
}

/** Whether trying the node can be noticed even if the match then fails. */
export function hasEffects(node: Node): boolean {
  return someNode(node, ({ type }) => type === 'code' || type === 'verb' || type === 'call');
}

/**
 * The characters that can come next where `node` and then something that starts with one of
 * `follow` must match. Undefined means no restriction: even the end of the subject will do.
 */
export function firstOf(
  node: Node,
  follow: Ranges | undefined,
  domain: Domain,
): Ranges | undefined {
  switch (node.type) {
    case 'literal': {
      if (node.folding === undefined) return span(node.codePoints[0]);
      const [edges] = foldEdges(node.codePoints.slice(0, 3), node.folding, domain);
      return unionOf(edges.map((edge) => edge.members));
    }
    case 'set':
      return node.members(domain);
    case 'cluster':
      return EVERYTHING;
    case 'sequence': {
      // Whatever follows the first item that must consume something is irrelevant.
      const solid = node.items.findIndex(({ type }) => type === 'literal' || type === 'set');
      let first = follow;
      for (let i = solid < 0 ? node.items.length - 1 : solid; i >= 0; i--) {
        first = firstOf(node.items[i], first, domain);
      }
      return first;
    }
    case 'alternation': {
      const firsts = node.branches.map((branch) => firstOf(branch, follow, domain));
      return firsts.every((first) => first !== undefined) ? unionOf(firsts) : undefined;
    }
    case 'capture':
    case 'atomic':
    case 'scriptRun':
      return firstOf(node.body, follow, domain);
    case 'repeat': {
      const first = firstOf(node.body, follow, domain);
      return node.min > 0 ? first : first && follow && union(first, follow);
    }
    case 'call':
      return node.target && firstOfCalled(node.target, domain);
    case 'lookaround':
      return hasEffects(node.body) ? undefined : follow;
    case 'anchor':
    case 'wordBoundary':
    case 'unicodeBoundary':
    case 'keep':
      return follow;
    default:
      return undefined;
  }
}

/** The characters with which a non-empty match of the node can start. */
export function ownFirstOf(node: Node, domain: Domain): Ranges {
  return firstOf(node, NOTHING, domain) ?? EVERYTHING;
}

/** The set that a node stands for, if it always matches exactly one character. */
export function singleCharacter(node: Node, domain: Domain): Ranges | undefined {
  if (node.type === 'set') return node.members(domain);
  if (node.type !== 'literal' || node.codePoints.length !== 1) return undefined;
  if (node.folding === undefined) return span(node.codePoints[0]);
  const edges = foldEdges(node.codePoints, node.folding, domain);
  return edges.length === 1 ? edges[0][0].members : undefined;
}

/** Whether every match has one of the given anchors at its start (0) or its end (-1). */
export function isAnchored(node: Node, side: 0 | -1, anchors: readonly Anchor['at'][]): boolean {
  switch (node.type) {
    case 'anchor':
      return anchors.includes(node.at);
    case 'sequence':
      return node.items.length > 0 && isAnchored(node.items.at(side)!, side, anchors);
    case 'alternation':
      return node.branches.every((branch) => isAnchored(branch, side, anchors));
    case 'capture':
    case 'atomic':
      return isAnchored(node.body, side, anchors);
    default:
      return false;
  }
}

/** The longest text that every match contains. */
export function requiredText(node: Node): string {
  switch (node.type) {
    case 'literal':
      return node.folding === undefined ? literalText(node) : '';
    case 'sequence': {
      let longest = '';
      // Literals join up across code blocks, which consume nothing.
      let run = '';
      for (const item of node.items) {
        if (item.type === 'code' && !item.postponed) continue;
        const text = requiredText(item);
        run = item.type === 'literal' && text !== '' ? run + text : '';
        if ((run || text).length >= longest.length) longest = run || text;
      }
      return longest;
    }
    case 'repeat':
      return node.min > 0 ? requiredText(node.body) : '';
    case 'capture':
    case 'atomic':
      return requiredText(node.body);
    default:
      return '';
  }
}

/**
 * The body of a leading `x*` or `x+`. If the match fails at one x of a run, it fails at the rest,
 * and skipping them keeps /\s+$/ and /.*foo/ linear.
 */
export function leadingRun(node: Node): CharacterSet | Literal | undefined {
  if (node.type === 'sequence')
    return node.items.length > 0 ? leadingRun(node.items[0]) : undefined;
  if (node.type === 'capture') return leadingRun(node.body);
  if (node.type !== 'repeat' || node.max !== Infinity) return undefined;
  return node.body.type === 'set' || node.body.type === 'literal' ? node.body : undefined;
}

/**
 * How far each group lies from the start and from the end of the match, as two numbers for each
 * from group 0, if those never vary. Then a group can be cut out without asking an engine.
 */
export function groupMargins({ root, groupCount }: Tree): number[] | undefined {
  const items = root.type === 'sequence' ? root.items : [root];
  const margins = [0, 0];
  for (const [i, item] of items.entries()) {
    if (item.type !== 'capture') continue;
    const before = extentOf({ type: 'sequence', items: items.slice(0, i) });
    const after = extentOf({ type: 'sequence', items: items.slice(i + 1) });
    if (before[0] !== before[1] || after[0] !== after[1]) return undefined;
    margins.push(before[0], after[0]);
  }
  return margins.length === 2 * groupCount + 2 ? margins : undefined;
}

/** How many characters before pos() a match may start, for a pattern such as /.\G/. */
export function reachBeforePos(node: Node): number {
  if (node.type === 'lookaround') return node.behind ? 0 : reachBeforePos(node.body);
  if (node.type === 'capture' || node.type === 'atomic') return reachBeforePos(node.body);
  if (node.type === 'repeat') return reachBeforePos(node.body);
  if (node.type === 'alternation') return Math.max(...node.branches.map(reachBeforePos));
  if (node.type !== 'sequence') return 0;
  const at = node.items.findIndex((item) =>
    someNode(item, (inner) => inner.type === 'anchor' && inner.at === 'pos'),
  );
  if (at < 0) return 0;
  const [, before] = extentOf({ type: 'sequence', items: node.items.slice(0, at) });
  return before + reachBeforePos(node.items[at]);
}
