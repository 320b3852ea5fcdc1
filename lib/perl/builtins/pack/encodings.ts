// The ways in which `pack` writes bytes as text, and its stand-in for pointers.

import { bytesInScratch, scratchBytes, textOfBytes } from '../../values/scratch.ts';

const UNICODE_SPACE = /[\x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

/** What `A` unpacks. */
export function withoutPadding(text: string, unicode: boolean): string {
  let end = text.length;
  for (; end > 0; end--) {
    const unit = text.charCodeAt(end - 1);
    const isSpace = unit === 32 || unit === 0 || (unit >= 9 && unit <= 13);
    if (!isSpace && !(unicode && UNICODE_SPACE.test(text[end - 1]))) break;
  }
  return text.substring(0, end);
}

/** `b`, `B`, `h` and `H`: how many bits a digit has, and whether the first is a byte's highest. */
function digitLayout(code: string): { bits: number; descending: boolean } {
  return { bits: code === 'b' || code === 'B' ? 1 : 4, descending: code === 'B' || code === 'H' };
}

export function digitsPerByte(code: string): number {
  return 8 / digitLayout(code).bits;
}

/** Packs `count` digits. Those that the text lacks are zeros. */
export function packDigits(code: string, text: string, count: number): string {
  const { bits, descending } = digitLayout(code);
  const size = Math.ceil((count * bits) / 8);
  const bytes = scratchBytes(size);
  const given = Math.min(count, text.length);
  for (let at = 0, next = 0; at < size; at++) {
    let byte = 0;
    for (let shift = 0; shift < 8 && next < given; shift += bits) {
      const unit = text.charCodeAt(next++);
      const isLetter = bits === 4 && (unit | 32) >= 97 && (unit | 32) <= 122;
      const digit = (isLetter ? unit + 9 : unit) & ((1 << bits) - 1);
      byte |= digit << (descending ? 8 - bits - shift : shift);
    }
    bytes[at] = byte;
  }
  return textOfBytes(bytes, size);
}

export function unpackDigits(code: string, bytes: string, count: number): string {
  if (code === 'H' && count > 64)
    return bytesInScratch(bytes).toString('hex', 0, bytes.length).substring(0, count);
  const { bits, descending } = digitLayout(code);
  const digits = scratchBytes(count);
  for (let at = 0, next = 0; next < count; at++) {
    const byte = bytes.charCodeAt(at);
    for (let shift = 0; shift < 8 && next < count; shift += bits) {
      const digit = (byte >> (descending ? 8 - bits - shift : shift)) & ((1 << bits) - 1);
      digits[next++] = digit < 10 ? 48 + digit : 87 + digit;
    }
  }
  return textOfBytes(digits, count);
}

/** How many of the first `count` bits are set. */
export function countBits(code: string, bytes: string, count: number): number {
  const whole = Math.floor(count / 8);
  let total = 0;
  for (let i = 0; i < whole; i++) {
    for (let byte = bytes.charCodeAt(i); byte !== 0; byte &= byte - 1) total++;
  }
  return total + unpackDigits(code, bytes.slice(whole), count % 8).replaceAll('0', '').length;
}

function uuDigit(value: number): string {
  return String.fromCharCode(value === 0 ? 96 : 32 + value);
}

export function uuencode(bytes: string, lineLength: number): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += lineLength) {
    const line = bytes.slice(start, start + lineLength);
    text += uuDigit(line.length);
    for (let i = 0; i < line.length; i += 3) {
      const triple =
        (line.charCodeAt(i) << 16) | (line.charCodeAt(i + 1) << 8) | line.charCodeAt(i + 2);
      for (let shift = 18; shift >= 0; shift -= 6) text += uuDigit((triple >> shift) & 63);
    }
    text += '\n';
  }
  return text;
}

/** Decodes lines from `start` for as long as they look right, and tells where they ended. */
export function uudecode(text: string, start: number): { bytes: string; end: number } {
  let at = start;
  let bytes = '';
  const atDigit = (): boolean => text[at] >= ' ' && text[at] <= '`';
  const digit = (): number => (atDigit() ? (text.charCodeAt(at++) - 32) & 63 : 0);
  while (atDigit() && text[at] !== ' ') {
    for (let left = digit(); left > 0 && at < text.length; left -= 3) {
      const triple = (digit() << 18) | (digit() << 12) | (digit() << 6) | digit();
      bytes += String.fromCharCode(triple >> 16, (triple >> 8) & 255, triple & 255).slice(0, left);
    }
    // A line may end with a checksum character.
    if (text[at] === '\n') at++;
    else if (text[at + 1] === '\n') at += 2;
  }
  return { bytes, end: at };
}

/** BER: base 128, with the high bit set on all but the last byte. */
export function compressInteger(integer: bigint): string {
  let bytes = String.fromCharCode(Number(integer & 127n));
  for (let rest = integer >> 7n; rest > 0n; rest >>= 7n) {
    bytes = String.fromCharCode(Number(rest & 127n) | 128) + bytes;
  }
  return bytes;
}

/** What `p` and `P` have pointed to. There is no memory to read, so other addresses are refused. */
const pointees = new Map<number, string>();
const addresses = new Map<string, number>();
const FIRST_ADDRESS = 0x7f0000000000;

export function addressOf(bytes: string): number {
  const address = addresses.get(bytes) ?? FIRST_ADDRESS + 16 * addresses.size;
  addresses.set(bytes, address);
  pointees.set(address, bytes);
  return address;
}

export function bytesAt(address: number): string | undefined {
  return pointees.get(address);
}
