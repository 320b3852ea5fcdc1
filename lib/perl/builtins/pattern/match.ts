// The match operator (perlop, "m/PATTERN/").

import type { Match } from '../../regex/match.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { Hint } from '../../runtime/statement.ts';
import { MAX_LIST_LENGTH } from '../../values/array.ts';
import type { ByteStore } from '../../values/byte-buffer.ts';
import { toStringValue } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { Scalar, ScalarFlag, scalarOf } from '../../values/scalar.ts';
import { taint } from '../../values/taint.ts';
import { textOf, Utf8String, type Value } from '../../values/value.ts';
import type { Site, SitePattern } from './pattern.ts';
import { byteOffsetOf, offsetOfByte, posHolder, posIn } from './pos.ts';
import { effectivePattern, find, flagged, recordFound, recordMatch, search } from './search.ts';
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

/** `test` for a subject that has no `pos`. */
export function testValue(pattern: SitePattern, subject: Value): boolean {
  if (!pattern.isFindable) return matchOnce(pattern, scalarOf(subject)) !== null;
  if (typeof subject === 'string') return find(pattern, subject, false, 0, 0, false) !== null;
  const string = toStringValue(subject);
  return find(pattern, textOf(string), typeof string !== 'string', 0, 0, false) !== null;
}

export function test(pattern: SitePattern, item: Item): boolean {
  if (!(item instanceof Scalar)) return testValue(pattern, item);
  if (!pattern.isFindable || item.flags & ScalarFlag.Magic)
    return matchOnce(pattern, item) !== null;
  // A scalar in buffer form has no value.
  const { value } = item;
  if (typeof value !== 'string') return testValue(pattern, item.get());
  if (value.length === 1) return testByte(pattern, value);
  return find(pattern, value, false, 0, 0, false) !== null;
}

export const enum Verdict {
  Unknown,
  Fails,
  /** It matches the byte, and has no groups. */
  Matches,
}

/** A parser that goes a character at a time asks the same few questions again and again. */
function testByte(pattern: SitePattern, text: string): boolean {
  const byte = text.charCodeAt(0);
  const verdict = pattern.verdicts === undefined ? Verdict.Unknown : pattern.verdicts[byte];
  if (verdict === Verdict.Unknown) return learnVerdict(pattern, text);
  if (verdict === Verdict.Fails) return false;
  recordFound(pattern, text, false, 0, 1, undefined);
  return true;
}

function learnVerdict(pattern: SitePattern, text: string): boolean {
  const match = find(pattern, text, false, 0, 0, true);
  const { regex } = pattern;
  const { usesLocale, hasVerbs } = regex.tree;
  if (regex.untilGlance > 0 || usesLocale || hasVerbs) return match !== null;
  const isWhole = match?.knownStart === 0 && match.end === 1 && regex.groupCount === 0;
  if (match === null || isWhole)
    (pattern.verdicts ??= new Uint8Array(256))[text.charCodeAt(0)] = isWhole
      ? Verdict.Matches
      : Verdict.Fails;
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

export function testAt(pattern: SitePattern, subject: Scalar): boolean {
  if (!pattern.usesPos) return test(pattern, subject);
  const { value, extra } = subject;
  const utf8 = typeof value !== 'string';
  const isPlain =
    (subject.flags & ScalarFlag.SlowGet) === 0 && (!utf8 || value instanceof Utf8String);
  if (!isPlain || !pattern.isFindable) return matchOnce(pattern, subject) !== null;
  const text = utf8 ? (value as Utf8String).text : value;
  const pos = extra === undefined ? -1 : extra.pos;
  const from = pos < 0 ? 0 : pos > text.length ? text.length : pos | 0;
  const minEnd = pos >= 0 && extra!.posAfterEmptyMatch ? from + 1 : 0;
  const match = find(pattern, text, utf8, from, minEnd, false);
  if (match === null) {
    if (pos >= 0 && !pattern.site.keepsPos) extra!.pos = -1;
    return false;
  }
  const { end } = match;
  if (pos < 0) {
    subject.setPos(end, end === match.knownStart);
  } else {
    extra!.pos = end;
    extra!.posAfterEmptyMatch = end === match.knownStart;
  }
  return true;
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

/** Every match of a pattern with no groups, from V8 in one call, if it can be trusted with that. */
function wholeMatches(first: Match): string[] | undefined {
  const expression = first.regex.forWholeText(first.text, first.utf8);
  if (expression === undefined || first.text.length > MAX_LIST_LENGTH) return undefined;
  try {
    const texts = first.text.match(expression)!;
    first.standForLast();
    return texts;
  } catch {
    return undefined;
  }
}

/** The texts that /g gives in list context, where it starts and ends with no `pos`. */
function findAll(pattern: SitePattern, text: string, utf8: boolean): (string | undefined)[] {
  const { groupCount } = pattern;
  let match = find(pattern, text, utf8, 0, 0, false);
  const whole = match !== null && groupCount === 0 ? wholeMatches(match) : undefined;
  if (whole !== undefined) return whole;
  const found: (string | undefined)[] = [];
  for (let count = 0; match !== null;) {
    const { texts, end }: Match = match;
    if (groupCount === 0) found[count++] = match.groupText(0);
    for (let group = 1; group <= groupCount; group++) {
      found[count++] = texts === undefined ? match.groupText(group) : texts[group];
    }
    if (count > MAX_LIST_LENGTH) die('Out of memory during list extend');
    match = find(pattern, text, utf8, end, end === match.knownStart ? end + 1 : 0, true);
  }
  return found;
}

function findGroups(pattern: SitePattern, text: string, utf8: boolean): (string | undefined)[] {
  const match = find(pattern, text, utf8, 0, 0, false);
  if (match === null) return [];
  const { texts } = match;
  const found = new Array<string | undefined>(pattern.groupCount);
  for (let i = 0; i < found.length; i++) {
    found[i] = texts === undefined ? match.groupText(i + 1) : texts[i + 1];
  }
  return found;
}

export function matchList(pattern: SitePattern, subject: Scalar): Value[] {
  const { value, flags } = subject;
  const { site } = pattern;
  const isPlain = (flags & ScalarFlag.SlowGet) === 0 && !pattern.regex.tree.usesPos;
  const fits = site.global ? !site.keepsPos && subject.getPos() < 0 : pattern.groupCount > 0;
  if (isPlain && fits && pattern.isFindable && taint.mode === 0) {
    const findTexts = site.global ? findAll : findGroups;
    if (typeof value === 'string') return findTexts(pattern, value, false);
    if (value instanceof Utf8String) return flagged(findTexts(pattern, value.text, true));
  }
  return matchListInGeneral(pattern, subject);
}

function matchListInGeneral(pattern: SitePattern, subject: Scalar): Value[] {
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
