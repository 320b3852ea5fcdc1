// MD5 (RFC 1321).

import type { Algorithm } from './hasher.ts';

const SINES = Int32Array.from({ length: 64 }, (_, i) =>
  Math.floor(Math.abs(Math.sin(i + 1)) * 2 ** 32),
);
const ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const WORD_ORDER = Uint8Array.from(
  { length: 64 },
  (_, i) => [i, 5 * i + 1, 3 * i + 5, 7 * i][i >> 4] & 15,
);
const words = new Int32Array(16);

function compress(state: Int32Array, data: Buffer, offset: number): void {
  for (let i = 0, at = offset; i < 16; i++, at += 4) {
    words[i] = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
  }
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < 64; i++) {
    let mixed: number;
    if (i < 32) mixed = i < 16 ? (b & c) | (~b & d) : (d & b) | (~d & c);
    else mixed = i < 48 ? b ^ c ^ d : c ^ (b | ~d);
    const sum = (a + mixed + SINES[i] + words[WORD_ORDER[i]]) | 0;
    const rotation = ROTATIONS[((i >> 4) << 2) | (i & 3)];
    a = d;
    d = c;
    c = b;
    b = (b + ((sum << rotation) | (sum >>> (32 - rotation)))) | 0;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}

export const MD5: Algorithm = {
  name: 'md5',
  blockSize: 64,
  digestSize: 16,
  littleEndian: true,
  initial: () => Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476),
  compress,
};
