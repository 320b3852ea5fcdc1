// perlfunc "split".

import { literalText } from '../../regex/analysis.ts';
import { HORIZONTAL_SPACE, VERTICAL_SPACE } from '../../regex/classes.ts';
import { contains } from '../../regex/ranges.ts';
import type { Regex } from '../../regex/regex.ts';
import type { Literal, Node } from '../../regex/tree.ts';
import { die } from '../../runtime/errors.ts';
import { Hint } from '../../runtime/statement.ts';
import { MAX_LIST_LENGTH } from '../../values/array.ts';
import { newScalar, UNDEF } from '../../values/scalar.ts';
import { taint, tainted } from '../../values/taint.ts';
import { hasMultiUnit, widthAt } from '../../values/text.ts';
import { Utf8String, type Value } from '../../values/value.ts';
import { flagged, search } from './search.ts';
import type { SitePattern } from './pattern.ts';

type Field = string | undefined;

// Each way of splitting appends at most `cuts` fields, and returns the offset of what is left.

function isUnicodeSpace(unit: number): boolean {
  if (unit < 0x1680) return unit === 0x85 || unit === 0xa0;
  return contains(HORIZONTAL_SPACE, unit) || contains(VERTICAL_SPACE, unit);
}

function cutAtSpaces(fields: Field[], text: string, cuts: number, unicodeRules: boolean): number {
  const { length } = text;
  let count = 0;
  let start = 0;
  for (let at = 0; at < length; at++) {
    const unit = text.charCodeAt(at);
    const isSpace =
      unit <= 32
        ? unit === 32 || (unit >= 9 && unit <= 13)
        : unit >= 0x85 && unicodeRules && isUnicodeSpace(unit);
    if (isSpace) {
      if (at > start) fields[count++] = text.substring(start, at);
      start = at + 1;
    } else if (count === cuts) {
      break;
    }
  }
  return start;
}

function cutAtText(fields: Field[], text: string, cuts: number, separator: string): number {
  let at = 0;
  for (let count = 0, found; count < cuts && (found = text.indexOf(separator, at)) >= 0;) {
    fields[count++] = text.substring(at, found);
    at = found + separator.length;
  }
  return at;
}

/** For `(?<=text)`, and for `^`, which does not match at the very end. */
function cutAfterText(
  fields: Field[],
  text: string,
  cuts: number,
  ending: string,
  lastCut: number,
): number {
  let at = 0;
  for (let count = 0; count < cuts; count++) {
    const end = text.indexOf(ending, at + 1 - ending.length) + ending.length;
    if (end <= at || end < ending.length || end > lastCut) break;
    fields[count] = text.substring(at, end);
    at = end;
  }
  return at;
}

function cutIntoCharacters(fields: Field[], text: string, cuts: number): number {
  let at = 0;
  for (; cuts !== 0 && at < text.length; cuts--)
    fields.push(text.slice(at, (at += widthAt(text, at))));
  return at;
}

function cutAtMatches(
  fields: Field[],
  text: string,
  cuts: number,
  utf8: boolean,
  pattern: SitePattern,
): number {
  const subject = pattern.code ? newScalar(utf8 ? new Utf8String(text) : text) : UNDEF;
  const { root, usesPos, hasVerbs } = pattern.regex.tree;
  // A lone lookaround matches nothing, so it need not be tried where the last field ended.
  const isEmpty = root.type === 'lookaround' && !usesPos && !hasVerbs && !pattern.code;
  let at = 0;
  for (; cuts !== 0 && at < text.length; cuts--) {
    const from = isEmpty ? at + widthAt(text, at) : at;
    const match = search(pattern, subject, text, utf8, from, at, at + 1);
    if (match === null) break;
    fields.push(text.slice(at, match.start));
    for (let group = 1; group <= pattern.groupCount; group++) fields.push(match.groupText(group));
    at = match.end;
  }
  return at;
}

function isEmptyPattern({ tree: { root } }: Regex): boolean {
  return root.type === 'sequence' && root.items.length === 0;
}

/** A lone ^ means the start of any line, which a lone \A does not. */
function isLineStart({ tree: { root }, source }: Regex): boolean {
  if (root.type !== 'anchor') return false;
  return root.at === 'lineStart' || (root.at === 'start' && !source.includes('\\A'));
}

function isByteText(node: Node): node is Literal {
  return node.type === 'literal' && !node.folding && node.codePoints.every((one) => one < 256);
}

function cut(
  fields: Field[],
  text: string,
  cuts: number,
  utf8: boolean,
  pattern: SitePattern,
): number {
  const { site, regex } = pattern;
  if (pattern.splitsAtSpaces) {
    return cutAtSpaces(fields, text, cuts, utf8 || (site.hints & Hint.UnicodeStrings) !== 0);
  }
  if (regex.plainText !== undefined) return cutAtText(fields, text, cuts, regex.plainText);
  if (isEmptyPattern(regex)) return cutIntoCharacters(fields, text, cuts);
  const { root } = regex.tree;
  if (isLineStart(regex)) return cutAfterText(fields, text, cuts, '\n', text.length - 1);
  if (root.type === 'lookaround' && root.behind && !root.negated && isByteText(root.body))
    return cutAfterText(fields, text, cuts, literalText(root.body), text.length);
  return cutAtMatches(fields, text, cuts, utf8, pattern);
}

/** Every field, the empty ones at the end included, from V8 in one call, if it can be trusted. */
function splitWhole(regex: Regex, text: string, utf8: boolean): Field[] | undefined {
  if (isEmptyPattern(regex)) return utf8 && hasMultiUnit(text) ? undefined : text.split('');
  const expression = regex.forWholeText(text, utf8);
  try {
    return expression && text.split(expression);
  } catch {
    return undefined;
  }
}

export function split(pattern: SitePattern, subject: Value, limit: number): Value[] {
  const string = typeof subject === 'string' ? subject : pattern.site.subjectOf(subject);
  const utf8 = typeof string !== 'string';
  const text = utf8 ? string.text : string;
  const { regex } = pattern;
  const room = (MAX_LIST_LENGTH / (pattern.groupCount + 1)) | 0;
  const isWhole =
    regex.plainText === undefined && !pattern.splitsAtSpaces && limit === 0 && text.length < room;
  let fields = isWhole ? splitWhole(regex, text, utf8) : undefined;
  let hasRest = false;
  if (fields === undefined) {
    fields = [];
    const rest = cut(fields, text, limit > 0 && limit <= room ? limit - 1 : room, utf8, pattern);
    if (fields.length >= room * (pattern.groupCount + 1)) die('Out of memory during list extend');
    hasRest = rest < text.length || (limit !== 0 && fields.length > 0);
    if (hasRest) fields[fields.length] = text.substring(rest);
  }
  if (!hasRest) while (fields.length > 0 && !fields[fields.length - 1]) fields.pop();
  const values = utf8 ? flagged(fields) : fields;
  return taint.seen || pattern.taintsCaptures ? values.map(tainted) : values;
}
