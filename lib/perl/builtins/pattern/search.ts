// What the operators that search have in common.

import { MAY_COME_FIRST, NO_MATCH, UNDECIDED } from '../../regex/glance.ts';
import { Match } from '../../regex/match.ts';
import { BYTE_SUBJECT, characterKind } from '../../regex/subject.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { Hint } from '../../runtime/statement.ts';
import type { Scalar } from '../../values/scalar.ts';
import { Tainted } from '../../values/taint.ts';
import { Utf8String, type Value } from '../../values/value.ts';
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
  return (interpreter.lastMatch as Match | undefined)?.settled();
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

/** Turns parts of a character string into values, in place. */
export function flagged(texts: (string | undefined)[]): Value[] {
  const values: Value[] = texts;
  for (let i = 0; i < texts.length; i++) {
    const text = texts[i];
    if (text !== undefined) values[i] = new Utf8String(text);
  }
  return values;
}

function findInGeneral(
  pattern: SitePattern,
  text: string,
  utf8: boolean,
  from: number,
  minEnd: number,
): Match | null {
  const match = pattern.regex.search(text, utf8, from, from, minEnd, undefined);
  if (match !== null) recordMatch(pattern, match);
  return match;
}

function newRecord(pattern: SitePattern): Match {
  const record = (pattern.site.record ??= new Match(pattern.regex, '', false, 0, 0));
  record.regex = pattern.regex;
  record.owner = pattern;
  return record;
}

/**
 * Searches with a pattern that `isFindable`, and records the match. Its `knownStart` may be left
 * unknown, unless the match is empty or `needsStart`.
 *
 * Nearly every match comes this way, and V8 takes about as long over one as over three calls. So
 * this is one function, which makes the operator's own record do again.
 */
export function find(
  pattern: SitePattern,
  text: string,
  utf8: boolean,
  from: number,
  minEnd: number,
  needsStart: boolean,
): Match | null {
  const { regex, groupCount } = pattern;
  const { glance, plainText } = regex;
  let start = from;
  let end = UNDECIDED;
  let texts: RegExpExecArray | undefined;
  if (plainText !== undefined) {
    start = text.indexOf(plainText, from);
    if (start < 0) return null;
    end = start + plainText.length;
  } else if (glance === undefined) {
    if (regex.untilGlance > 0) regex.warm();
  } else if (from === 0 || regex.tree.usesPos) {
    const unit = from < text.length ? text.charCodeAt(from) : 128;
    if (unit < 128 && (glance.table[unit] & MAY_COME_FIRST) === 0) return null;
    if (glance.accepts) end = glance.findEnd(text, from);
    if (end === NO_MATCH) return null;
  }
  if (end === UNDECIDED) {
    const engine = regex.direct[utf8 ? characterKind(text) : BYTE_SUBJECT];
    if (engine === undefined) return findInGeneral(pattern, text, utf8, from, minEnd);
    if (engine.required !== undefined && engine.lacksRequired(text, from)) return null;
    let expression: RegExp | null | undefined = engine.expression;
    if (text.length - from <= engine.reach) expression.lastIndex = from;
    else expression = engine.prepare(text, from);
    if (expression === null) return null;
    if (expression === undefined) return findInGeneral(pattern, text, utf8, from, minEnd);
    const { endTellsAll, fixedLength } = engine;
    try {
      if (!endTellsAll && (groupCount > 0 || needsStart || !engine.isNeverEmpty)) {
        const found = expression.exec(text);
        if (found === null) return null;
        texts = found;
        start = found.index;
        end = expression.lastIndex;
      } else {
        if (!expression.test(text)) return null;
        end = expression.lastIndex;
        start = !endTellsAll ? ~from : fixedLength < 0 ? from : end - fixedLength;
      }
    } catch {
      // V8 ran out of room for backtracking.
      return findInGeneral(pattern, text, utf8, from, minEnd);
    }
  }
  if (end < minEnd) return findInGeneral(pattern, text, utf8, from, minEnd);
  return recordFound(pattern, text, utf8, start, end, texts);
}

export function recordFound(
  pattern: SitePattern,
  text: string,
  utf8: boolean,
  start: number,
  end: number,
  texts: RegExpExecArray | undefined,
): Match {
  let { record } = pattern.site;
  if (record === undefined || record.owner !== pattern) record = newRecord(pattern);
  record.text = text;
  record.utf8 = utf8;
  record.knownStart = start;
  record.end = end;
  record.texts = texts;
  record.details = undefined;
  interpreter.lastMatch = record;
  return record;
}
