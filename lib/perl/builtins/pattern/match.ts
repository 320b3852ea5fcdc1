// The match operator (perlop, "m/PATTERN/").

import { Match, NO_MATCH, UNDECIDED } from '../../regex/match.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { Hint } from '../../runtime/statement.ts';
import { MAX_LIST_LENGTH } from '../../values/array.ts';
import type { ByteStore } from '../../values/byte-buffer.ts';
import type { Item } from '../../values/counting.ts';
import { Scalar, ScalarFlag, scalarOf } from '../../values/scalar.ts';
import { taint } from '../../values/taint.ts';
import { textOf, Utf8String, type Value } from '../../values/value.ts';
import type { Site, SitePattern } from './pattern.ts';
import { byteOffsetOf, offsetOfByte, posHolder, posIn } from './pos.ts';
import { effectivePattern, recordMatch, search } from './search.ts';
import { largeStore, searchWindows } from './windows.ts';

const exhaustedSites = new Set<Site>();

/** `reset`: lets the current package's m?...? operators match again. */
export function resetOnceOnly(): void {
  for (const site of exhaustedSites) {
    if (site.stash !== interpreter.statement.stash) continue;
    site.exhausted = false;
    exhaustedSites.delete(site);
  }
}

/** Records a match of which only the end may be known. */
function recordEnd(
  pattern: SitePattern,
  text: string,
  utf8: boolean,
  knownStart: number,
  end: number,
): void {
  if (pattern.record === undefined) {
    recordMatch(pattern, (pattern.record = new Match(pattern.regex, text, utf8, knownStart, end)));
  } else {
    pattern.record.reuse(text, utf8, knownStart, end);
    interpreter.lastMatch = pattern.record;
  }
}

/** The end of the first match, where that is quick to find and is all that need be known. */
function findEnd(pattern: SitePattern, text: string, utf8: boolean, from: number): number {
  const glance = pattern.glance ?? (pattern.glance = pattern.regex.glance());
  const end = glance === undefined ? UNDECIDED : glance.findEnd(text, from);
  if (end !== UNDECIDED || pattern.groupCount > 0) return end;
  return pattern.regex.searcher(text, utf8).findEnd(text, from);
}

export function test(pattern: SitePattern, item: Item): boolean {
  const isVariable = item instanceof Scalar;
  if (!pattern.ordinary || (isVariable && item.flags & ScalarFlag.Magic)) {
    return matchOnce(pattern, scalarOf(item)) !== null;
  }
  const subject = isVariable ? item.get() : item;
  const string = typeof subject === 'string' ? subject : pattern.site.subjectOf(subject);
  const text = textOf(string);
  const utf8 = typeof string !== 'string';
  const end = findEnd(pattern, text, utf8, 0);
  if (end >= 0) recordEnd(pattern, text, utf8, ~0, end);
  if (end !== UNDECIDED) return end !== NO_MATCH;
  const match = pattern.regex.search(text, utf8, 0, 0, 0, undefined);
  if (match !== null) recordMatch(pattern, match);
  return match !== null;
}

function noteSuccess(site: Site): void {
  if (site.operator !== 'm?') return;
  site.exhausted = true;
  exhaustedSites.add(site);
}

function matchInWindows(pattern: SitePattern, subject: Scalar, store: ByteStore): Match | null {
  const { global } = pattern.site;
  const pos = Math.max(subject.getPos(), 0);
  const minEnd = global && subject.posAfterEmptyMatch ? pos + 1 : 0;
  const match = searchWindows(pattern.regex, store, global ? pos : 0, pos, minEnd);
  if (match === null) {
    if (global && !pattern.site.keepsPos) subject.setPos(-1, false);
    return null;
  }
  if (global) subject.setPos(match.details!.window!.base + match.end, match.end === match.start);
  recordMatch(pattern, match);
  return match;
}

/** One match, which under /g starts at `pos` and moves it. */
function matchOnce(written: SitePattern, operand: Scalar): Match | null {
  const subject = posHolder(operand);
  const { site } = written;
  const store = subject.flags & ScalarFlag.Magic && written.ordinary && largeStore(subject);
  if (store) return matchInWindows(written, subject, store);
  const value = subject.get();
  const string = typeof value === 'string' ? value : site.subjectOf(value);
  const text = textOf(string);
  const utf8 = typeof string !== 'string';
  const pattern = written.ordinary ? written : effectivePattern(written, value);
  const characters =
    site.hints & Hint.Bytes && value instanceof Utf8String ? value.text : undefined;
  const pos = characters ? byteOffsetOf(characters, subject.getPos()) : posIn(subject, text);
  const from = site.global ? pos : 0;
  const minEnd = site.global && subject.posAfterEmptyMatch ? pos + 1 : 0;
  const match = site.exhausted ? null : search(pattern, subject, text, utf8, from, pos, minEnd);
  if (match === null) {
    if (site.global && !site.keepsPos) subject.setPos(-1, false);
    return null;
  }
  const { end } = match;
  if (site.global) subject.setPos(characters ? offsetOfByte(text, end) : end, end === match.start);
  if (!site.ordinary) noteSuccess(site);
  recordMatch(pattern, match);
  return match;
}

/** The quick way for a lexer's /\G.../gc. */
function testToken(pattern: SitePattern, subject: Scalar, text: string, utf8: boolean): boolean {
  const pos = posIn(subject, text);
  const end = findEnd(pattern, text, utf8, pos);
  if (end === NO_MATCH) return false;
  if (end > pos || (end === pos && !subject.posAfterEmptyMatch)) {
    subject.setPos(end, end === pos);
    recordEnd(pattern, text, utf8, pos, end);
    return true;
  }
  const minEnd = subject.posAfterEmptyMatch ? pos + 1 : 0;
  const match = pattern.regex.search(text, utf8, pos, pos, minEnd, undefined);
  if (match === null) return false;
  subject.setPos(match.end, match.end === match.start);
  recordMatch(pattern, match);
  return true;
}

export function testAt(pattern: SitePattern, subject: Scalar): boolean {
  if (pattern.isToken && (subject.flags & ScalarFlag.SlowGet) === 0) {
    const { value } = subject;
    if (typeof value === 'string') return testToken(pattern, subject, value, false);
    if (value instanceof Utf8String) return testToken(pattern, subject, value.text, true);
  }
  return pattern.usesPos ? matchOnce(pattern, subject) !== null : test(pattern, subject);
}

/** Adds the groups, or the whole match if there are none. */
function pushCaptured(values: Value[], match: Match): Value[] {
  const { groupCount } = match.regex;
  if (groupCount === 0) values.push(match.group(0));
  for (let group = 1; group <= groupCount; group++) values.push(match.group(group));
  return values;
}

function matchAll(written: SitePattern, operand: Scalar, values: Value[]): void {
  const subject = posHolder(operand);
  const { site } = written;
  const value = subject.get();
  const string = site.subjectOf(value);
  const text = textOf(string);
  const utf8 = typeof string !== 'string';
  const pattern = written.ordinary ? written : effectivePattern(written, value);
  let pos = posIn(subject, text);
  let wasEmpty = subject.posAfterEmptyMatch;
  while (!site.exhausted) {
    const match = search(pattern, subject, text, utf8, pos, pos, wasEmpty ? pos + 1 : 0);
    // A pattern such as /.\G/ may start before `pos`, but not inside the match before.
    if (match === null || (values.length > 0 && match.start < pos)) break;
    recordMatch(pattern, match);
    if (pushCaptured(values, match).length > MAX_LIST_LENGTH)
      die('Out of memory during list extend');
    pos = match.end;
    wasEmpty = pos === match.start;
  }
  if (!site.keepsPos) subject.setPos(-1, false);
  else if (values.length > 0) subject.setPos(pos, wasEmpty);
  if (values.length > 0) noteSuccess(site);
}

/** The groups of a match on bytes, with no taint to pass on. */
function plainGroups(texts: readonly (string | undefined)[]): Value[] {
  const values = new Array<Value>(texts.length - 1);
  for (let group = 1; group < texts.length; group++) values[group - 1] = texts[group];
  return values;
}

export function matchList(pattern: SitePattern, subject: Scalar): Value[] {
  const { value } = subject;
  const isPlain = typeof value === 'string' && (subject.flags & ScalarFlag.SlowGet) === 0;
  if (isPlain && !pattern.usesPos && pattern.groupCount > 0 && taint.mode === 0) {
    const match = pattern.regex.search(value, false, 0, 0, 0, undefined);
    if (match === null) return [];
    recordMatch(pattern, match);
    return match.texts === undefined ? pushCaptured([], match) : plainGroups(match.texts);
  }
  const values: Value[] = [];
  if (pattern.site.global && pattern.ordinary && largeStore(subject)) {
    for (let match; (match = matchOnce(pattern, subject));) pushCaptured(values, match);
  } else if (pattern.site.global) {
    matchAll(pattern, subject, values);
  } else {
    const match = matchOnce(pattern, subject);
    if (match?.regex.groupCount === 0) values.push(true);
    else if (match !== null) pushCaptured(values, match);
  }
  // Capturing is how data is untainted.
  taint.seen = false;
  return values;
}
