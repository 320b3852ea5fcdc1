// For a pattern such as /(?:\G|\s)\w/, whose \G V8 cannot express. With \G taken to hold everywhere it
// matches more, so where V8 then finds nothing, the backtracker need not be asked.

import { reachBeforePos } from '../analysis.ts';
import type { CodeRunner } from '../hooks.ts';
import type { Match, Searcher } from '../match.ts';
import type { Regex } from '../regex.ts';
import { ALPHABETS, LATIN1_SUBJECT, type SubjectKind } from '../subject.ts';
import { type Domain, type Node, someNode } from '../tree.ts';
import { fitsNative, mayRunForLong } from './equivalence.ts';
import { Translator } from './translate.ts';

/** Within these lengths, V8 neither runs for long nor runs out of room. */
const LONGEST_SUBJECT = 1000;
const LONGEST_SOURCE = 2000;

/** In these, a \G that holds can also make a match fail. */
function dependsOnFailure(node: Node): boolean {
  if (node.type !== 'lookaround' && node.type !== 'atomic') return false;
  return someNode(node, (inner) => inner.type === 'anchor' && inner.at === 'pos');
}

export class ScoutedSearcher implements Searcher {
  private constructor(
    private readonly regex: Regex,
    private readonly domain: Domain,
    private readonly scout: RegExp,
  ) {}

  static create(regex: Regex, domain: Domain, kind: SubjectKind): ScoutedSearcher | undefined {
    const { tree } = regex;
    if (!tree.usesPos || kind > LATIN1_SUBJECT || reachBeforePos(tree.root) > 0) return undefined;
    if (someNode(tree.root, dependsOnFailure) || !fitsNative({ ...tree, usesPos: false }, domain))
      return undefined;
    const translation = new Translator(domain, ALPHABETS[kind]);
    const source = translation.pattern(tree.root);
    if (translation.abandoned || source.length > LONGEST_SOURCE || mayRunForLong(tree.root, domain))
      return undefined;
    return new ScoutedSearcher(regex, domain, new RegExp(source, 'g'));
  }

  search(
    text: string,
    utf8: boolean,
    from: number,
    pos: number,
    minEnd: number,
    code: CodeRunner | undefined,
  ): Match | null {
    const { regex, scout } = this;
    const start = (scout.lastIndex = Math.min(from, pos));
    if (
      text.length - start <= LONGEST_SUBJECT &&
      !(text.includes(regex.requiredText, start) && scout.test(text))
    )
      return null;
    return regex.backtracker(this.domain).search(text, utf8, from, pos, minEnd, code);
  }
}
