// The substitution operator (perlop, "s/PATTERN/REPLACEMENT/").

import { Match } from '../../regex/match.ts';
import { die } from '../../runtime/errors.ts';
import { type Frame, interpreter } from '../../runtime/interpreter.ts';
import { READ_ONLY_MESSAGE, type Scalar, ScalarFlag } from '../../values/scalar.ts';
import { taint, tainted } from '../../values/taint.ts';
import { Referent, textOf, Utf8String, type Value } from '../../values/value.ts';
import type { SitePattern } from './pattern.ts';
import { posHolder, posIn } from './pos.ts';
import { effectivePattern, find, recordMatch, search } from './search.ts';

/** A value, or code to run after each match. */
type Replacement = Value | ((frame: Frame) => Value);

const UNUSUAL = ScalarFlag.SlowGet | ScalarFlag.ReadOnly;

/** The text with every match replaced by V8 in one call, if it can be trusted with that. */
function replaceEvery(first: Match, replacement: string): string | undefined {
  const expression = first.regex.forWholeText(first.text, first.utf8);
  if (expression === undefined) return undefined;
  try {
    const text = first.text.replace(expression, replacement);
    first.standForLast();
    return text;
  } catch {
    return undefined;
  }
}

/** s///g with a fixed replacement that has no `$`, where only success matters and not the count. */
export function substituteAll(pattern: SitePattern, target: Scalar, replacement: string): boolean {
  const { value } = target;
  const utf8 = typeof value !== 'string';
  const isPlain = (target.flags & UNUSUAL) === 0 && (!utf8 || value instanceof Utf8String);
  if (!isPlain || !pattern.isFindable || taint.mode !== 0) {
    return substitute(pattern, target, replacement, undefined) !== false;
  }
  const first = find(pattern, utf8 ? (value as Utf8String).text : value, utf8, 0, 0, false);
  if (first === null) return false;
  const text = replaceEvery(first, replacement);
  if (text === undefined) replaceFrom(first, pattern, target, replacement, undefined, false);
  else target.set(utf8 ? new Utf8String(text) : text);
  return true;
}

/** `s///`, /r included. `frame` is for a replacement that is code. */
export function substitute(
  pattern: SitePattern,
  target: Scalar,
  replacement: Replacement,
  frame: Frame | undefined,
): Value {
  const { value } = target;
  const utf8 = typeof value !== 'string';
  const isPlain = (target.flags & UNUSUAL) === 0 && (!utf8 || value instanceof Utf8String);
  if (!isPlain || !pattern.isFindable || taint.mode !== 0) {
    return substituteInGeneral(pattern, posHolder(target), replacement, frame);
  }
  const match = find(pattern, utf8 ? (value as Utf8String).text : value, utf8, 0, 0, true);
  if (match === null) return pattern.site.returnsCopy && value;
  return replaceFrom(match, pattern, target, replacement, frame, false);
}

function substituteInGeneral(
  written: SitePattern,
  target: Scalar,
  replacement: Replacement,
  frame: Frame | undefined,
): Value {
  const { site } = written;
  if (target.readOnly && !site.returnsCopy) die(READ_ONLY_MESSAGE);
  taint.seen = false;
  const value = target.get();
  const string = site.subjectOf(value);
  const subjectTainted = taint.seen;
  const text = textOf(string);
  const pattern = written.ordinary ? written : effectivePattern(written, value);
  const match = search(
    pattern,
    target,
    text,
    typeof string !== 'string',
    0,
    posIn(target, text),
    0,
  );
  if (match !== null) {
    recordMatch(pattern, match);
    return replaceFrom(match, pattern, target, replacement, frame, subjectTainted);
  }
  if (site.returnsCopy) return value instanceof Referent ? string : value;
  return (taint.seen = false);
}

/** The next match of a pattern that `find` will not do for. */
function findAfter(
  pattern: SitePattern,
  target: Scalar,
  last: Match,
  end: number,
  minEnd: number,
): Match | null {
  const match = search(pattern, target, last.text, last.utf8, end, end, minEnd);
  if (match === null || match.start < end) return null;
  recordMatch(pattern, match);
  return match;
}

/** Replaces the first match, which has been recorded, and under /g the rest. */
function replaceFrom(
  first: Match,
  pattern: SitePattern,
  target: Scalar,
  replacement: Replacement,
  frame: Frame | undefined,
  subjectTainted: boolean,
): Value {
  const { site } = pattern;
  const { text, utf8 } = first;
  const { op } = interpreter;
  const isCode = typeof replacement === 'function';
  const showsPos = isCode && site.showsPos;
  const pos = showsPos ? target.getPos() : -1;
  let piece = isCode
    ? ''
    : typeof replacement === 'string'
      ? replacement
      : site.subjectOf(replacement);
  let result = '';
  let resultUtf8 = utf8;
  let resultTainted = subjectTainted || pattern.taintsCaptures;
  let copiedTo = 0;
  let count = 0;
  for (let match: Match | null = first; match !== null; count++) {
    const start: number = match.knownStart < 0 ? match.start : match.knownStart;
    const { end, texts }: Match = match;
    if (isCode) {
      if (showsPos) target.setPos(start, false);
      const computed = replacement(frame!);
      interpreter.op = op;
      // The code may have run this same operator, and so overwritten its record.
      if (
        match.texts !== texts ||
        match.text !== text ||
        match.end !== end ||
        match.owner !== pattern
      ) {
        recordMatch(pattern, (match = new Match(pattern.regex, text, utf8, start, end)));
        match.texts = texts;
      }
      interpreter.lastMatch = match;
      piece = typeof computed === 'string' ? computed : site.subjectOf(computed);
    }
    if (taint.seen) resultTainted = true;
    if (start > copiedTo) result += text.substring(copiedTo, start);
    if (typeof piece === 'string') {
      result += piece;
    } else {
      result += piece.text;
      resultUtf8 = true;
    }
    copiedTo = end;
    const minEnd: number = end === start ? end + 1 : 0;
    if (!site.global) match = null;
    else if (pattern.isFindable) match = find(pattern, text, utf8, end, minEnd, true);
    else match = findAfter(pattern, target, first, end, minEnd);
  }
  if (copiedTo < text.length) result += text.substring(copiedTo);

  const changed = resultUtf8 ? new Utf8String(result) : result;
  const outcome = resultTainted ? tainted(changed) : changed;
  if (site.returnsCopy && showsPos) target.setPos(pos, false);
  if (site.returnsCopy) return outcome;
  target.set(outcome);
  // Only a count, as opposed to a yes or no, tells enough of the subject to be tainted by it.
  taint.seen = pattern.taintsCaptures || (site.global && subjectTainted);
  return taint.seen ? tainted(count) : count;
}
