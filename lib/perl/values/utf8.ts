// Perl's own UTF-8, which also encodes surrogates and code points past U+10FFFF.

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

export function encodeUtf8(text: string): string {
  if (isAscii(text)) return text;
  if (!hasEscaped(text)) return Buffer.from(text, 'utf8').toString('latin1');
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

/** The text that the bytes encode, or undefined if they are malformed. */
export function decodeUtf8(bytes: string): string | undefined {
  if (isAscii(bytes)) return bytes;
  const quick = Buffer.from(bytes, 'latin1').toString('utf8');
  if (!quick.includes('\ufffd') && !hasEscaped(quick)) return quick;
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
