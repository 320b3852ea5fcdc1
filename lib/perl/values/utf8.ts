// Perl's own UTF-8, which also encodes surrogates and code points past U+10FFFF.

import { bytesInScratch, scratchBytes, scratchUnits, SHORT_TEXT } from './scratch.ts';
import { textOfBytes, textOfUnits } from './scratch.ts';
import { characterText, exactCodePointAt, hasEscaped, isAscii, widthAt } from './text.ts';
import { type StringValue } from './value.ts';

/** By sequence length: the lead byte's marker, and the first code point that needs this length. */
const FORMS = [
  { length: 2, lead: 0xc0, least: 0x80n },
  { length: 3, lead: 0xe0, least: 0x800n },
  { length: 4, lead: 0xf0, least: 0x10000n },
  { length: 5, lead: 0xf8, least: 0x200000n },
  { length: 6, lead: 0xfc, least: 0x4000000n },
  { length: 7, lead: 0xfe, least: 0x80000000n },
  { length: 13, lead: 0xff, least: 0x1000000000n },
];

function encodeCharacter(codePoint: bigint): string {
  const form = FORMS.findLast(({ least }) => codePoint >= least);
  if (!form) return String.fromCharCode(Number(codePoint));
  let bytes = '';
  let rest = codePoint;
  for (let i = 1; i < form.length; i++, rest >>= 6n) {
    bytes = String.fromCharCode(0x80 | Number(rest & 63n)) + bytes;
  }
  return String.fromCharCode(form.lead | Number(rest)) + bytes;
}

/** Undefined if some character takes several units. */
function encodeShort(text: string): string | undefined {
  const bytes = scratchBytes(3 * text.length);
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit < 0x80) {
      bytes[count++] = unit;
      continue;
    }
    if (unit < 0x800) {
      bytes[count++] = 0xc0 | (unit >> 6);
    } else {
      if ((unit & 0xf800) === 0xd800) return undefined;
      bytes[count++] = 0xe0 | (unit >> 12);
      bytes[count++] = 0x80 | ((unit >> 6) & 63);
    }
    bytes[count++] = 0x80 | (unit & 63);
  }
  return textOfBytes(bytes, count);
}

export function encodeUtf8(text: string): string {
  if (isAscii(text)) return text;
  const short = text.length <= 24 ? encodeShort(text) : undefined;
  if (short !== undefined) return short;
  if (!hasEscaped(text)) {
    const size = text.length < 20_000 ? 3 * text.length : Buffer.byteLength(text);
    const buffer = scratchBytes(size);
    return buffer.latin1Slice(0, buffer.utf8Write(text, 0, size));
  }
  let bytes = '';
  for (let at = 0; at < text.length; at += widthAt(text, at)) {
    bytes += encodeCharacter(BigInt(exactCodePointAt(text, at)));
  }
  return bytes;
}

/** The character whose bytes start at `offset`, or undefined if they are malformed or cut short. */
export function decodeCharacter(
  bytes: string,
  offset: number,
): { text: string; length: number } | undefined {
  const first = bytes.charCodeAt(offset);
  if (first < 0x80) return { text: bytes[offset], length: 1 };
  const form = FORMS.findLast(({ lead }) => first >= lead);
  if (!form || first > 0xff) return undefined;
  let codePoint = BigInt(first - form.lead);
  for (let i = 1; i < form.length; i++) {
    const byte = bytes.charCodeAt(offset + i);
    if ((byte & 0xffc0) !== 0x80) return undefined;
    codePoint = (codePoint << 6n) | BigInt(byte & 63);
  }
  if (codePoint < form.least || codePoint >= 2n ** 63n) return undefined;
  return { text: characterText(codePoint), length: form.length };
}

/** Undefined unless the bytes are well formed, and all their characters are Unicode's own. */
function decodeShort(bytes: string): string | undefined {
  const { length } = bytes;
  const units = scratchUnits();
  let count = 0;
  for (let at = 0; at < length;) {
    const lead = bytes.charCodeAt(at++);
    if (lead < 0x80) {
      units[count++] = lead;
      continue;
    }
    const more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (lead < 0xc2 || lead > 0xf4 || at + more > length) return undefined;
    let codePoint = lead & (63 >> more);
    for (const end = at + more; at < end; at++) {
      const byte = bytes.charCodeAt(at);
      if ((byte & 0xffc0) !== 0x80) return undefined;
      codePoint = (codePoint << 6) | (byte & 63);
    }
    if (more === 3) {
      if (codePoint < 0x10000 || codePoint >= 0x10ffff) return undefined;
      units[count++] = 0xd7c0 + (codePoint >> 10);
      codePoint = 0xdc00 | (codePoint & 1023);
    } else if (more === 2 && (codePoint < 0x800 || (codePoint & 0xf800) === 0xd800)) {
      return undefined;
    }
    units[count++] = codePoint;
  }
  return count === length ? bytes : textOfUnits(units, count);
}

/** The same for a long string. */
function decodeLong(bytes: string): string | undefined {
  const text = bytesInScratch(bytes).utf8Slice(0, bytes.length);
  return text.includes('\ufffd') || hasEscaped(text) ? undefined : text;
}

/** The text that the bytes encode, or undefined if they are malformed. */
export function decodeUtf8(bytes: string): string | undefined {
  if (isAscii(bytes)) return bytes;
  const quick = bytes.length <= SHORT_TEXT ? decodeShort(bytes) : decodeLong(bytes);
  if (quick !== undefined) return quick;
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const character = decodeCharacter(bytes, at);
    if (!character) return undefined;
    text += character.text;
    at += character.length;
  }
  return text;
}

/** The bytes that perl would hold: what `use bytes` and system calls see. */
export function internalBytes(string: StringValue): string {
  return typeof string === 'string' ? string : encodeUtf8(string.text);
}
