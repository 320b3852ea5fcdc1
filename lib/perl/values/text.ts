// How Perl's characters are laid out in a JavaScript string, which we call "text".
//
// Text is UTF-16, so V8's own searching, comparing and joining apply to it, and the text of a byte
// string is the same as that of its upgraded twin. Perl also allows surrogates and code points past
// U+10FFFF. Those, and U+10FFFF itself, are "escaped": the pair for U+10FFFF, then seven low
// surrogates of ten bits each. So a character is always one unit that is not a low surrogate,
// followed by all the low surrogates after it, and joining two texts never merges characters.

const ESCAPE = '\udbff\udfff';
const ESCAPE_DIGITS = 7;
const ESCAPED_WIDTH = ESCAPE.length + ESCAPE_DIGITS;
const WIDE = /[^\0-\xff]/;
const NON_ASCII = /[^\0-\x7f]/;
const SURROGATE = /[\ud800-\udfff]/;

/** Up to this length, a loop is quicker than a RegExp. */
const FEW_UNITS = 10;

/** All the bits that any unit has. */
function unitBits(text: string): number {
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits |= text.charCodeAt(at);
  return bits;
}

export function isAscii(text: string): boolean {
  const { length } = text;
  if (length <= FEW_UNITS) return unitBits(text) < 0x80;
  // Node counts several bytes at a time, but does not stop at the first that is not ASCII.
  return length < 48
    ? !NON_ASCII.test(text)
    : !WIDE.test(text) && Buffer.byteLength(text) === length;
}

/** Whether some character is above 255, so that the text cannot be a byte string. */
export function hasWide(text: string): boolean {
  return text.length <= FEW_UNITS ? unitBits(text) > 0xff : WIDE.test(text);
}

/** Whether some character takes several units, so that offsets and positions differ. */
export function hasMultiUnit(text: string): boolean {
  return (text.length > FEW_UNITS || unitBits(text) >= 0xd800) && SURROGATE.test(text);
}

/** Whether the text holds a character that JavaScript's Unicode functions would misread. */
export function hasEscaped(text: string): boolean {
  return text.includes(ESCAPE);
}

export function isTrailingUnit(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

/** The text of one character. */
export function characterText(codePoint: number | bigint): string {
  if (codePoint < 0xd800 || (codePoint > 0xdfff && codePoint < 0x10ffff)) {
    return String.fromCodePoint(Number(codePoint));
  }
  let text = ESCAPE;
  for (let digit = ESCAPE_DIGITS - 1; digit >= 0; digit--) {
    text += String.fromCharCode(0xdc00 + Number((BigInt(codePoint) >> BigInt(10 * digit)) & 1023n));
  }
  return text;
}

/** The number of units in the character that starts at `offset`. */
export function widthAt(text: string, offset: number): number {
  if ((text.charCodeAt(offset) & 0xfc00) !== 0xd800) return 1;
  return text.codePointAt(offset) === 0x10ffff ? ESCAPED_WIDTH : 2;
}

/** The offset of the character that ends at `offset`. */
export function previousOffset(text: string, offset: number): number {
  let start = offset - 1;
  while (start > 0 && isTrailingUnit(text.charCodeAt(start))) start--;
  return start;
}

/** The character that starts at `offset`, exact even beyond 2**53. */
export function exactCodePointAt(text: string, offset: number): number | bigint {
  const codePoint = text.codePointAt(offset) ?? 0;
  if (codePoint !== 0x10ffff) return codePoint;
  let escaped = 0n;
  for (let at = offset + ESCAPE.length; at < offset + ESCAPED_WIDTH; at++) {
    escaped = (escaped << 10n) | BigInt(text.charCodeAt(at) & 1023);
  }
  return escaped <= Number.MAX_SAFE_INTEGER ? Number(escaped) : escaped;
}

export function codePointAt(text: string, offset: number): number {
  const unit = text.charCodeAt(offset);
  return unit < 0xd800 ? unit : Number(exactCodePointAt(text, offset));
}

export function codePointsOf(text: string): number[] {
  const codePoints: number[] = [];
  for (let at = 0; at < text.length; at += widthAt(text, at))
    codePoints.push(codePointAt(text, at));
  return codePoints;
}

/** The number of characters between two offsets. */
export function countCharacters(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) if (!isTrailingUnit(text.charCodeAt(at))) count++;
  return count;
}

/** Orders texts by code point. JavaScript's `<` puts U+10000 before U+E000. */
export function compareTexts(left: string, right: string): number {
  const shorter = Math.min(left.length, right.length);
  for (let at = 0; at < shorter; at++) {
    const ours = left.charCodeAt(at);
    const theirs = right.charCodeAt(at);
    if (ours === theirs) continue;
    if (ours < 0xd800 || theirs < 0xd800) return ours < theirs ? -1 : 1;
    const start = previousOffset(left, at + 1);
    return exactCodePointAt(left, start) < exactCodePointAt(right, start) ? -1 : 1;
  }
  return Math.sign(left.length - right.length);
}

/** V8 makes a shorter string in one piece, never as a slice or a concatenation. */
const SHORTEST_INDIRECT = 13;

/**
 * The text as V8 holds the name of a property. A longer part of the source is otherwise a slice of
 * it, which costs a call into C++ each time that it is compared with an equal string.
 */
export function interned(text: string): string {
  if (text.length < SHORTEST_INDIRECT || text.length > 64) return text;
  return Object.keys({ __proto__: null, [text]: 0 })[0];
}

/** What keeps V8 from leaving out a read whose result is not wanted. */
const sink = { unit: 0 };

/** Has V8 copy a concatenation into one piece, where its collector would copy each of them twice. */
export function consolidate(text: string): void {
  if (text.length >= SHORTEST_INDIRECT) sink.unit = text.charCodeAt(0);
}
