// Spells out the few ways in which a small part of a pattern can match.

import { overlaps, type Ranges, span } from '../ranges.ts';
import type { Domain, Node } from '../tree.ts';

/** The characters that may stand at each place of one way to match. */
type Spelling = Ranges[];

const MOST_SPELLINGS = 24;

function inTurn(
  heads: Spelling[] | undefined,
  tails: Spelling[] | undefined,
): Spelling[] | undefined {
  if (!heads || !tails || heads.length * tails.length > MOST_SPELLINGS) return undefined;
  return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
}

/** Every way in which the node can match, if there are few. */
function spellingsOf(node: Node, domain: Domain): Spelling[] | undefined {
  switch (node.type) {
    case 'set':
      return [[node.members(domain)]];
    case 'literal':
      return node.folding === undefined ? [node.codePoints.map((one) => span(one))] : undefined;
    case 'capture':
      return spellingsOf(node.body, domain);
    case 'sequence':
      return node.items.reduce<Spelling[] | undefined>(
        (heads, item) => heads && inTurn(heads, spellingsOf(item, domain)),
        [[]],
      );
    case 'alternation': {
      if (node.branches.length > MOST_SPELLINGS) return undefined;
      const all = node.branches.map((branch) => spellingsOf(branch, domain));
      return all.every((each) => each !== undefined) ? all.flat() : undefined;
    }
    case 'repeat': {
      const once = node.max === 1 ? spellingsOf(node.body, domain) : undefined;
      return once && (node.min === 0 ? [...once, []] : once);
    }
    default:
      return undefined;
  }
}

/** Whether the node can match in only one way from any place, as `\\s?\w|\\-` can. */
export function hasOneWay(node: Node, domain: Domain): boolean {
  const clash = (one: Spelling, other: Spelling): boolean =>
    one.every((members, at) => at >= other.length || overlaps(members, other[at]));
  const spellings = spellingsOf(node, domain);
  return !!spellings?.every((one, i) => !spellings.slice(0, i).some((other) => clash(one, other)));
}
