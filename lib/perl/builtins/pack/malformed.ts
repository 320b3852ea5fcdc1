// What perl says about bytes that `unpack "U"` cannot read as UTF-8.

import { warnUnlessDisabled } from '../../runtime/warnings.ts';
import { characterText } from '../../values/text.ts';
import { encodeUtf8 } from '../../values/utf8.ts';

function hexOf(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}

function escaped(bytes: string): string {
  return bytes.replace(/[^]/g, (byte) => `\\x${hexOf(byte.charCodeAt(0))}`);
}

/** The code point of a sequence whose missing bytes all have these six bits. */
function completed(bytes: string, length: number, filling: bigint): bigint {
  let codePoint = BigInt(bytes.charCodeAt(0) & (0x7f >> Math.min(length, 7)));
  for (let i = 1; i < length; i++) {
    codePoint = (codePoint << 6n) | (i < bytes.length ? BigInt(bytes.charCodeAt(i) & 63) : filling);
  }
  return codePoint;
}

/**
 * `seen` is as much of the sequence's `length` as there is, and `valid` the part that may belong.
 */
function faultsOf(seen: string, valid: string, length: number): string[] {
  const faults: string[] = [];
  const least = completed(valid, length, 0n);
  const most = completed(valid, length, 63n);
  if (least >= 2n ** 63n) faults.push('overflows');
  if (seen.length < length) {
    faults.push(
      `too short; ${seen.length} byte${seen.length > 1 ? 's' : ''} available, need ${length}`,
    );
  }
  if (valid !== seen) {
    const distance = valid.length === 1 ? 'immediately' : `${valid.length} bytes`;
    faults.push(
      `unexpected non-continuation byte 0x${hexOf(seen.charCodeAt(valid.length))}, ${distance} ` +
        `after start byte 0x${hexOf(seen.charCodeAt(0))}; need ${length} bytes, got ${valid.length}`,
    );
  }
  const shortest = most < 2n ** 63n ? encodeUtf8(characterText(most)) : undefined;
  if (shortest === undefined || shortest.length >= length) return faults;
  const name = most
    .toString(16)
    .toUpperCase()
    .padStart(most < 256n ? 2 : 4, '0');
  return faults.concat(
    valid.length === length
      ? `overlong; instead use ${escaped(shortest)} to represent ${most > 0x10ffffn ? '0x' : 'U+'}${name}`
      : `any UTF-8 sequence that starts with "${escaped(valid)}" is overlong which can and should ` +
          'be represented with a different, shorter sequence',
  );
}

/** Warns about the malformed sequence at an offset, and gives the number of bytes to skip. */
export function reportMalformed(bytes: string, at: number): number {
  const first = bytes.charCodeAt(at);
  const length = first === 0xff ? 13 : Math.clz32(~first << 24);
  const seen = bytes.slice(at, at + length);
  const valid = /^[^][\x80-\xbf]*/.exec(seen)?.[0] ?? seen;
  const faults =
    length === 1
      ? [`unexpected continuation byte 0x${hexOf(first)}, with no preceding start byte`]
      : faultsOf(seen, valid, length);
  for (const fault of faults) {
    warnUnlessDisabled('utf8', `Malformed UTF-8 character: ${escaped(seen)} (${fault}) in unpack`);
  }
  return valid.length;
}
