// Source is kept as the bytes that it came in. Under `use utf8`, each name and string is decoded
// as it is cut out, so the pragma can come and go and DATA still starts at the right byte.

import { compiling } from '../runtime/compiling.ts';
import { Hint } from '../runtime/statement.ts';
import { isAscii } from '../values/text.ts';
import { decodeCharacter, decodeUtf8 } from '../values/utf8.ts';
import { compilation } from './compilation.ts';
import { fail, warnByDefault } from './diagnostics.ts';
import { type Input, input } from './input.ts';

export function isUnicodeSource(source: Input = input): boolean {
  if (source.characters) return true;
  return (compiling.hints & Hint.Utf8) !== 0 && !compilation.ignoresUtf8Pragma;
}

function describeMalformation(bytes: string): string {
  let at = 0;
  for (let next; (next = decodeCharacter(bytes, at));) at += next.length;
  const lead = bytes.charCodeAt(at);
  const hex = (offset: number): string => bytes.charCodeAt(offset).toString(16).padStart(2, '0');
  const needed = lead === 0xff ? 13 : Math.clz32(~lead << 24);
  const available = Math.min(needed, bytes.length - at);
  const shown = Array.from({ length: available }, (_, i) => `\\x${hex(at + i)}`).join('');
  if (needed === 1) {
    return `${shown} (unexpected continuation byte 0x${hex(at)}, with no preceding start byte)`;
  }
  let got = 1;
  while (got < available && (bytes.charCodeAt(at + got) & 0xc0) === 0x80) got++;
  if (got === needed) return `${shown} (overlong)`;
  if (got === available) {
    return `${shown} (too short; ${got} byte${got === 1 ? '' : 's'} available, need ${needed})`;
  }
  const where = got === 1 ? 'immediately' : `${got} bytes`;
  const culprit = `unexpected non-continuation byte 0x${hex(at + got)}`;
  return `${shown} (${culprit}, ${where} after start byte 0x${hex(at)}; need ${needed} bytes, got ${got})`;
}

/** A piece of the source as text. */
export function decodeSource(piece: string, source: Input = input): string {
  if (source.characters || !isUnicodeSource(source) || isAscii(piece)) return piece;
  const text = decodeUtf8(piece);
  if (text !== undefined) return text;
  warnByDefault('utf8', `Malformed UTF-8 character: ${describeMalformation(piece)}`);
  return fail('Malformed UTF-8 character (fatal)');
}

/** The same for a message, where a fault in the encoding is not the point. */
export function quoteSource(start: number, end: number): string {
  const piece = input.text.slice(start, end);
  return !input.characters && isUnicodeSource() ? (decodeUtf8(piece) ?? piece) : piece;
}
