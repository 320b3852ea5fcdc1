// What the operators that search have in common.

import type { Match } from '../../regex/match.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { Hint } from '../../runtime/statement.ts';
import type { Scalar } from '../../values/scalar.ts';
import { Tainted } from '../../values/taint.ts';
import type { Value } from '../../values/value.ts';
import { lastCompletedMatch, searchWithBlocks } from './code-blocks.ts';
import { SitePattern } from './pattern.ts';

/** The pattern to use in earnest, given the empty pattern's meaning and `use re 'taint'`. */
export function effectivePattern(pattern: SitePattern, subject: Value): SitePattern {
  const { site } = pattern;
  const taints = (site.hints & Hint.ReTaint) !== 0 && subject instanceof Tainted;
  const last = pattern.meansLastPattern ? lastCompletedMatch()?.owner : undefined;
  if (last === undefined && !taints) return pattern;
  const { regex, code, taintsCaptures, quoted } = (last as SitePattern | undefined) ?? pattern;
  if (last !== undefined && code?.isRunning) die('Infinite recursion via empty pattern');
  return new SitePattern(site, regex, code, taints || taintsCaptures, quoted);
}

export function lastMatch(): Match | undefined {
  return interpreter.lastMatch as Match | undefined;
}

/** One search. `subject` is only for code blocks, which see it as `$_`. */
export function search(
  pattern: SitePattern,
  subject: Scalar,
  text: string,
  utf8: boolean,
  from: number,
  pos: number,
  minEnd: number,
): Match | null {
  const { regex, code } = pattern;
  if (code === undefined) return regex.search(text, utf8, from, pos, minEnd, undefined);
  // An arrow function here would make V8 allocate its context on every call.
  return searchWithBlocks(
    code,
    subject,
    regex.search.bind(regex, text, utf8, from, pos, minEnd, code),
  );
}

export function recordMatch(pattern: SitePattern, match: Match): void {
  match.owner = pattern;
  interpreter.lastMatch = match;
}
