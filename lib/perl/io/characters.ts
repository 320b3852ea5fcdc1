// Between the bytes of a stream and Perl's strings.

import { hasHint, interpreter } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import { warnIf, warnUnlessDisabled } from '../runtime/warnings.ts';
import { codePointsOf, hasWide, isAscii } from '../values/text.ts';
import { decodeCharacter, decodeUtf8, encodeUtf8 } from '../values/utf8.ts';
import { type StringValue, Utf8String } from '../values/value.ts';
import type { Stream } from './stream.ts';

/** `:utf8` checks nothing, but text cannot hold a malformed sequence: its bytes stand for it. */
function decodeLeniently(bytes: string): string {
  let text = '';
  let hasWarned = false;
  for (let at = 0; at < bytes.length;) {
    const character = decodeCharacter(bytes, at);
    if (!character && !hasWarned) {
      const byte = bytes.charCodeAt(at).toString(16).toUpperCase();
      warnIf('utf8', `utf8 "\\x${byte}" does not map to Unicode`);
      hasWarned = true;
    }
    text += character?.text ?? bytes[at];
    at += character?.length ?? 1;
  }
  return text;
}

export function decodeInput(bytes: string): Utf8String {
  const text = decodeUtf8(bytes) ?? decodeLeniently(bytes);
  return new Utf8String(text, text.length === bytes.length ? text.length : -1);
}

function sequenceLength(lead: number): number {
  if (lead < 0xc0) return 1;
  return lead === 0xff ? 13 : Math.clz32(~lead << 24);
}

/** The bytes of `count` characters of UTF-8. */
export function readEncodedCharacters(stream: Stream, count: number): string {
  let bytes = '';
  for (let wanted = count; wanted > 0;) {
    const piece = stream.read(wanted);
    if (piece === '') break;
    let at = 0;
    for (; at < piece.length; wanted--) at += sequenceLength(piece.charCodeAt(at));
    bytes += at > piece.length ? piece + stream.read(at - piece.length) : piece;
  }
  return bytes;
}

export function readCharacters(stream: Stream, count: number): StringValue {
  if (!stream.utf8 || hasHint(Hint.Bytes)) return stream.read(count);
  return decodeInput(readEncodedCharacters(stream, count));
}

function operatorName(): string {
  return interpreter.op?.description ?? 'print';
}

const QUESTIONABLE = /[\ufdd0-\ufdef\ufffe\uffff\udffe\udfff]/;

function warnAboutCodePoint(codePoint: number): void {
  const hex = codePoint.toString(16).toUpperCase().padStart(4, '0');
  if (codePoint >= 0xd800 && codePoint <= 0xdfff) {
    warnUnlessDisabled('surrogate', `Unicode surrogate U+${hex} is illegal in UTF-8`);
  } else if (codePoint > 0x10ffff) {
    const remark =
      codePoint > 0x7fffffff ? 'requires a Perl extension, and so is not' : 'may not be';
    warnUnlessDisabled(
      'non_unicode',
      `Code point 0x${hex} is not Unicode, ${remark} portable in ${operatorName()}`,
    );
  } else if ((codePoint >= 0xfdd0 && codePoint <= 0xfdef) || (codePoint & 0xfffe) === 0xfffe) {
    warnUnlessDisabled(
      'nonchar',
      `Unicode non-character U+${hex} is not recommended for open interchange in ${operatorName()}`,
    );
  }
}

/** The bytes that printing the string gives, on a stream with or without the `utf8` flag. */
export function encodeOutput(string: StringValue, utf8: boolean): string {
  if (typeof string === 'string') return utf8 ? encodeUtf8(string) : string;
  const { text } = string;
  if (isAscii(text)) return text;
  if (!utf8) {
    if (!hasWide(text)) return hasHint(Hint.Bytes) ? encodeUtf8(text) : text;
    if (!hasHint(Hint.Bytes)) warnUnlessDisabled('utf8', `Wide character in ${operatorName()}`);
  }
  if (QUESTIONABLE.test(text)) codePointsOf(text).forEach(warnAboutCodePoint);
  return encodeUtf8(text);
}
