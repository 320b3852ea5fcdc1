// perlfunc "split".

import { classMembers } from '../../regex/classes.ts';
import { contains } from '../../regex/ranges.ts';
import { compileRegex } from '../../regex/regex.ts';
import { WIDE } from '../../regex/tree.ts';
import { die } from '../../runtime/errors.ts';
import { Hint } from '../../runtime/statement.ts';
import { MAX_LIST_LENGTH } from '../../values/array.ts';
import { newScalar, UNDEF } from '../../values/scalar.ts';
import { taint, tainted } from '../../values/taint.ts';
import { widthAt } from '../../values/text.ts';
import { textOf, Utf8String, type Value } from '../../values/value.ts';
import { search } from './search.ts';
import { SitePattern } from './pattern.ts';

type Field = string | undefined;

// Each way of splitting appends at most `cuts` fields, and returns the offset of what is left.

function isSpace(unit: number, unicodeRules: boolean): boolean {
  if (unit <= 32) return unit === 32 || (unit >= 9 && unit <= 13);
  if (unit < 0x85 || !unicodeRules) return false;
  return unit < 256
    ? unit === 0x85 || unit === 0xa0
    : contains(classMembers('space', 'u', WIDE), unit);
}

function cutAtSpaces(fields: Field[], text: string, cuts: number, unicodeRules: boolean): number {
  const { length } = text;
  for (let at = 0; ; cuts--) {
    while (at < length && isSpace(text.charCodeAt(at), unicodeRules)) at++;
    const start = at;
    if (cuts === 0) return start;
    while (at < length && !isSpace(text.charCodeAt(at), unicodeRules)) at++;
    if (at === length) return start;
    fields.push(text.slice(start, at));
  }
}

function cutAtText(fields: Field[], text: string, cuts: number, separator: string): number {
  let at = 0;
  for (let found; cuts !== 0 && (found = text.indexOf(separator, at)) >= 0; cuts--) {
    fields.push(text.slice(at, found));
    at = found + separator.length;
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
  let at = 0;
  for (; cuts !== 0 && at < text.length; cuts--) {
    const match = search(pattern, subject, text, utf8, at, at, at + 1);
    if (match === null) break;
    fields.push(text.slice(at, match.start));
    for (let group = 1; group <= pattern.groupCount; group++) fields.push(match.groupText(group));
    at = match.end;
  }
  return at;
}

function cut(
  fields: Field[],
  text: string,
  cuts: number,
  utf8: boolean,
  pattern: SitePattern,
): number {
  const { site, regex } = pattern;
  const { root } = regex.tree;
  if (regex.source === ' ' && site.operator === 'splitExpression' && !pattern.quoted) {
    return cutAtSpaces(fields, text, cuts, utf8 || (site.hints & Hint.UnicodeStrings) !== 0);
  }
  if (regex.plainText !== undefined) return cutAtText(fields, text, cuts, regex.plainText);
  if (root.type === 'sequence' && root.items.length === 0)
    return cutIntoCharacters(fields, text, cuts);
  // A lone ^ means the start of any line, which a lone \A does not.
  if (root.type === 'anchor' && root.at === 'start' && !regex.source.includes('\\A')) {
    pattern = new SitePattern(site, compileRegex('^', false, 'm'), undefined, false);
  }
  return cutAtMatches(fields, text, cuts, utf8, pattern);
}

export function split(pattern: SitePattern, subject: Value, limit: number): Value[] {
  const string = typeof subject === 'string' ? subject : pattern.site.subjectOf(subject);
  const text = textOf(string);
  const utf8 = typeof string !== 'string';
  const fields: Field[] = [];
  const room = (MAX_LIST_LENGTH / (pattern.groupCount + 1)) | 0;
  const rest = cut(fields, text, limit > 0 && limit <= room ? limit - 1 : room, utf8, pattern);
  if (fields.length >= room * (pattern.groupCount + 1)) die('Out of memory during list extend');
  if (rest < text.length || (limit !== 0 && fields.length > 0)) fields.push(text.slice(rest));
  else while (fields.length > 0 && !fields[fields.length - 1]) fields.pop();
  const values = utf8
    ? fields.map((field) => (field === undefined ? field : new Utf8String(field)))
    : fields;
  return taint.seen || pattern.taintsCaptures ? values.map(tainted) : values;
}
