// Sorts subjects by the characters in them. A pattern is compiled apart for each kind that it
// meets, so that the common narrow kinds get small classes and need no Unicode table.

import { hasEscaped, hasMultiUnit, hasWide } from '../values/text.ts';
import type { Ranges } from './ranges.ts';

export const BYTE_SUBJECT = 0;
/** A character string with nothing above 255. */
export const LATIN1_SUBJECT = 1;
/** One unit for each character. */
export const BMP_SUBJECT = 2;
/** Well-formed UTF-16. */
export const ASTRAL_SUBJECT = 3;
/** It has surrogates or code points beyond Unicode, which V8 would misread. */
export const ESCAPED_SUBJECT = 4;
export type SubjectKind = 0 | 1 | 2 | 3 | 4;

/** The characters that each kind may contain. */
export const ALPHABETS: readonly Ranges[] = [
  [0, 256],
  [0, 256],
  [0, 0xd800, 0xe000, 0x10000],
  [0, 0xd800, 0xe000, 0x10ffff],
  [0],
];

// A lexer matches one long text again and again, and between times perhaps another, or a short one.
const SHORT_TEXT = 200;
const recent = {
  shortText: '',
  shortKind: LATIN1_SUBJECT as SubjectKind,
  text: '',
  kind: LATIN1_SUBJECT as SubjectKind,
  earlierText: '',
  earlierKind: LATIN1_SUBJECT as SubjectKind,
};

function scan(text: string): SubjectKind {
  if (!hasWide(text)) return LATIN1_SUBJECT;
  if (!hasMultiUnit(text)) return BMP_SUBJECT;
  return hasEscaped(text) ? ESCAPED_SUBJECT : ASTRAL_SUBJECT;
}

/** The kind of a string that has the UTF-8 flag. */
export function characterKind(text: string): SubjectKind {
  if (text.length < SHORT_TEXT) {
    if (text !== recent.shortText) recent.shortKind = scan((recent.shortText = text));
    return recent.shortKind;
  }
  // Storing it again keeps the next comparison from reading a text that is only equal.
  if (text !== recent.text) remember(text);
  recent.text = text;
  return recent.kind;
}

function remember(text: string): void {
  const isEarlier = text === recent.earlierText;
  const kind = isEarlier ? recent.earlierKind : scan(text);
  // Of the two remembered texts, the longer is the dearer to forget.
  if (isEarlier || recent.text.length * 4 >= recent.earlierText.length) {
    recent.earlierText = recent.text;
    recent.earlierKind = recent.kind;
  }
  recent.kind = kind;
}
