// CRC-32 and Adler-32, as RFC 1952 and RFC 1950 define them.

const POLYNOMIAL = 0xedb88320;
const ADLER_MODULUS = 65521;
/** How many bytes Adler's sums can take before they may pass 32 bits. */
const ADLER_RUN = 2000;

let crcTable: Int32Array | undefined;

const timesX = (bits: number): number => (bits & 1 ? (bits >>> 1) ^ POLYNOMIAL : bits >>> 1);

function crcOfByte(byte: number): number {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = timesX(crc);
  return crc;
}

export function crc32(bytes: Uint8Array, start = 0): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, byte) => crcOfByte(byte)));
  let crc = ~start;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function adler32(bytes: Uint8Array, start = 1): number {
  let low = start & 0xffff;
  let high = start >>> 16;
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(bytes.length, at + ADLER_RUN); at < end; at++) {
      high += low += bytes[at];
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return high * 65536 + low;
}

/** The product of two polynomials modulo the CRC's. The top bit stands for 1. */
function multiply(left: number, right: number): number {
  let product = 0;
  for (let bit = 31, term = right; bit >= 0; bit--, term = timesX(term)) {
    if ((left >>> bit) & 1) product ^= term;
  }
  return product;
}

/** The CRC of two strings joined, from the CRC of each and the length of the second. */
export function combineCrc32(first: number, second: number, length: number): number {
  let shifted = first;
  let power = 1 << (31 - 8);
  for (let left = length; left > 0; left = Math.floor(left / 2)) {
    if (left % 2) shifted = multiply(shifted, power);
    power = multiply(power, power);
  }
  return (shifted ^ second) >>> 0;
}

export function combineAdler32(first: number, second: number, length: number): number {
  const lead = (first & 0xffff) + ADLER_MODULUS - 1;
  const low = (lead + (second & 0xffff)) % ADLER_MODULUS;
  const high = ((first >>> 16) + (second >>> 16) + lead * (length % ADLER_MODULUS)) % ADLER_MODULUS;
  return high * 65536 + low;
}
