// The substitution operator (perlop, "s/PATTERN/REPLACEMENT/").

import { type Match, NO_MATCH, UNDECIDED } from '../../regex/match.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { READ_ONLY_MESSAGE, type Scalar, ScalarFlag } from '../../values/scalar.ts';
import { taint, tainted } from '../../values/taint.ts';
import { Referent, textOf, Utf8String, type Value } from '../../values/value.ts';
import type { SitePattern } from './pattern.ts';
import { posHolder, posIn } from './pos.ts';
import { effectivePattern, recordMatch, search } from './search.ts';

type Replacement = Value | (() => Value);

const UNUSUAL = ScalarFlag.SlowGet | ScalarFlag.ReadOnly;

/** s///g with a fixed replacement, where only success matters and not the count. */
export function substituteAll(pattern: SitePattern, target: Scalar, replacement: string): Value {
  const { value } = target;
  const utf8 = value instanceof Utf8String;
  const text = utf8 ? value.text : value;
  if (typeof text !== 'string' || target.flags & ScalarFlag.SlowSet || !pattern.ordinary) {
    return substitute(pattern, target, replacement);
  }
  const searcher = pattern.regex.searcher(text, utf8);
  const end = searcher.findEnd(text, 0);
  if (end === NO_MATCH) return false;
  const replaced =
    end === UNDECIDED || taint.mode ? undefined : searcher.replaceAll?.(text, replacement);
  if (replaced === undefined) return substitute(pattern, target, replacement);
  recordMatch(pattern, searcher.search(text, utf8, replaced.lastStart, 0, 0, undefined)!);
  target.set(utf8 ? new Utf8String(replaced.text) : replaced.text);
  return true;
}

export function substitute(written: SitePattern, operand: Scalar, replacement: Replacement): Value {
  const { value } = operand;
  const isPlain = typeof value === 'string' && (operand.flags & UNUSUAL) === 0;
  if (!isPlain || !written.ordinary || taint.mode !== 0) {
    return substituteInGeneral(written, posHolder(operand), replacement);
  }
  const match = written.regex.search(value, false, 0, posIn(operand, value), 0, undefined);
  if (match === null) return written.site.returnsCopy && value;
  return replaceFrom(match, written, operand, replacement, false);
}

function substituteInGeneral(
  written: SitePattern,
  target: Scalar,
  replacement: Replacement,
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
  if (match !== null) return replaceFrom(match, pattern, target, replacement, subjectTainted);
  if (site.returnsCopy) return value instanceof Referent ? string : value;
  return (taint.seen = false);
}

/** Replaces the first match and, under /g, the rest. */
function replaceFrom(
  first: Match,
  pattern: SitePattern,
  target: Scalar,
  replacement: Replacement,
  subjectTainted: boolean,
): Value {
  const { site } = pattern;
  const { text, utf8 } = first;
  let match: Match | null = first;
  const pos = target.getPos();
  const constant = typeof replacement === 'function' ? undefined : site.subjectOf(replacement);
  let result = '';
  let resultUtf8 = utf8;
  let resultTainted = subjectTainted || pattern.taintsCaptures;
  let copiedTo = 0;
  let count = 0;
  for (;;) {
    const { start, end }: Match = match;
    count++;
    recordMatch(pattern, match);
    let piece = constant;
    if (piece === undefined) {
      target.setPos(start, false);
      const computed = (replacement as () => Value)();
      if (interpreter.lastMatch !== match) interpreter.lastMatch = match;
      piece = typeof computed === 'string' ? computed : site.subjectOf(computed);
    }
    if (taint.seen) resultTainted = true;
    if (typeof piece !== 'string') resultUtf8 = true;
    result += text.slice(copiedTo, start) + textOf(piece);
    copiedTo = end;
    if (!site.global) break;
    match = search(pattern, target, text, utf8, end, end, end === start ? end + 1 : 0);
    if (match === null || match.start < end) break;
  }
  result += text.slice(copiedTo);

  const changed = resultUtf8 ? new Utf8String(result) : result;
  const outcome = resultTainted ? tainted(changed) : changed;
  if (site.returnsCopy && constant === undefined) target.setPos(pos, false);
  if (site.returnsCopy) return outcome;
  target.set(outcome);
  // Only a count, as opposed to a yes or no, tells enough of the subject to be tainted by it.
  taint.seen = pattern.taintsCaptures || (site.global && subjectTainted);
  return taint.seen ? tainted(count) : count;
}
