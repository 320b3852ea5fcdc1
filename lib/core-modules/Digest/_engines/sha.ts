// SHA-1 and the SHA-2 family (FIPS 180-4). A word of 64 bits is two of 32, the high one first.

import { root } from '../../Math/_big/integers.ts';
import { type Algorithm, Hasher } from './hasher.ts';

/** The first 64 bits of the fraction of a root of each of the first primes. */
function rootFractions(degree: bigint, count: number): Int32Array {
  const words: number[] = [];
  for (let candidate = 2; words.length < 2 * count; candidate++) {
    let divisor = 2;
    while (candidate % divisor !== 0) divisor++;
    if (divisor < candidate) continue;
    const fraction = root(BigInt(candidate) << (64n * degree), degree);
    words.push(Number(BigInt.asIntN(32, fraction >> 32n)), Number(BigInt.asIntN(32, fraction)));
  }
  return Int32Array.from(words);
}

let cubeRoots: Int32Array | undefined;
let squareRoots: Int32Array | undefined;

const SHA1_CONSTANTS = Int32Array.of(0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6);

const schedule = new Int32Array(160);
const working = new Int32Array(16);

function rotate(word: number, count: number): number {
  return (word >>> count) | (word << (32 - count));
}

function wordAt(data: Buffer, at: number): number {
  return (data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8) | data[at + 3];
}

function compressSha1(state: Int32Array, data: Buffer, offset: number): void {
  const w = schedule;
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let e = state[4];
  for (let i = 0; i < 80; i++) {
    w[i] =
      i < 16
        ? wordAt(data, offset + 4 * i)
        : rotate(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 31);
    let mixed: number;
    if (i < 40) mixed = i < 20 ? (b & c) | (~b & d) : b ^ c ^ d;
    else mixed = i < 60 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
    const next = (rotate(a, 27) + mixed + SHA1_CONSTANTS[(i / 20) | 0] + e + w[i]) | 0;
    e = d;
    d = c;
    c = rotate(b, 2);
    b = a;
    a = next;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
  state[4] += e;
}

function compressSha256(state: Int32Array, data: Buffer, offset: number): void {
  const constants = (cubeRoots ??= rootFractions(3n, 80));
  const w = schedule;
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  let e = state[4];
  let f = state[5];
  let g = state[6];
  let h = state[7];
  for (let i = 0; i < 16; i++) w[i] = wordAt(data, offset + 4 * i);
  for (let i = 16; i < 64; i++) {
    const early = rotate(w[i - 15], 7) ^ rotate(w[i - 15], 18) ^ (w[i - 15] >>> 3);
    const late = rotate(w[i - 2], 17) ^ rotate(w[i - 2], 19) ^ (w[i - 2] >>> 10);
    w[i] = w[i - 16] + early + w[i - 7] + late;
  }
  for (let i = 0; i < 64; i++) {
    const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
    const first = (h + choice + constants[2 * i] + w[i]) | 0;
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
  state[4] += e;
  state[5] += f;
  state[6] += g;
  state[7] += h;
}

/** One half of the long word at `at`, rotated right. `half` is 0 for the high one. */
function rotateLong(words: Int32Array, at: number, half: number, count: number): number {
  const own = half ^ (count >> 5);
  return (words[at + own] >>> count) | (words[at + 1 - own] << (32 - (count & 31)));
}

function bigSigma(at: number, half: number, x: number, y: number, z: number): number {
  return (
    rotateLong(working, at, half, x) ^
    rotateLong(working, at, half, y) ^
    rotateLong(working, at, half, z)
  );
}

function smallSigma(at: number, half: number, x: number, y: number, shift: number): number {
  const shifted = half === 0 ? schedule[at] >>> shift : rotateLong(schedule, at, 1, shift);
  return rotateLong(schedule, at, half, x) ^ rotateLong(schedule, at, half, y) ^ shifted;
}

function carryOf(sum: number): number {
  return Math.floor(sum / 2 ** 32);
}

function scheduleSum(at: number, half: number): number {
  const mixed =
    (smallSigma(at - 30, half, 1, 8, 7) >>> 0) + (smallSigma(at - 4, half, 19, 61, 6) >>> 0);
  return mixed + (schedule[at - 32 + half] >>> 0) + (schedule[at - 14 + half] >>> 0);
}

function firstSum(constants: Int32Array, at: number, half: number): number {
  const v = working;
  const choice = (v[8 + half] & v[10 + half]) ^ (~v[8 + half] & v[12 + half]);
  const mixed = (bigSigma(8, half, 14, 18, 41) >>> 0) + (choice >>> 0);
  return mixed + (v[14 + half] >>> 0) + (constants[at + half] >>> 0) + (schedule[at + half] >>> 0);
}

function secondSum(half: number): number {
  const v = working;
  const majority = (v[half] & v[2 + half]) ^ (v[half] & v[4 + half]) ^ (v[2 + half] & v[4 + half]);
  return (bigSigma(0, half, 28, 34, 39) >>> 0) + (majority >>> 0);
}

function setLong(words: Int32Array, at: number, high: number, low: number): void {
  words[at] = high + carryOf(low);
  words[at + 1] = low;
}

function compressSha512(state: Int32Array, data: Buffer, offset: number): void {
  const constants = (cubeRoots ??= rootFractions(3n, 80));
  const v = working;
  v.set(state);
  for (let i = 0; i < 32; i++) schedule[i] = wordAt(data, offset + 4 * i);
  for (let at = 32; at < 160; at += 2)
    setLong(schedule, at, scheduleSum(at, 0), scheduleSum(at, 1));
  for (let at = 0; at < 160; at += 2) {
    const high = firstSum(constants, at, 0);
    const low = firstSum(constants, at, 1);
    const secondHigh = secondSum(0);
    const secondLow = secondSum(1);
    for (let i = 15; i >= 2; i--) v[i] = v[i - 2];
    setLong(v, 8, v[8] + high, (v[9] >>> 0) + low);
    setLong(v, 0, high + secondHigh, low + secondLow);
  }
  for (let at = 0; at < 16; at += 2) {
    setLong(state, at, state[at] + v[at], (state[at + 1] >>> 0) + (v[at + 1] >>> 0));
  }
}

/** The initial state from eight of the square roots: whole, or one half of each. */
function fromSquareRoots(first: number, half?: number): () => Int32Array {
  return () => {
    const words = (squareRoots ??= rootFractions(2n, 16)).slice(2 * first, 2 * first + 16);
    return half === undefined ? words : words.filter((_, i) => i % 2 === half);
  };
}

/** The initial state of SHA-512/t is itself a digest. */
function truncatedInitial(bits: number): () => Int32Array {
  return () => {
    const initial = (): Int32Array => fromSquareRoots(0)().map((word) => word ^ 0xa5a5a5a5);
    const hasher = new Hasher(sha('sha512', 512, initial, compressSha512));
    hasher.add(Buffer.from(`SHA-512/${bits}`));
    const digest = hasher.finish();
    return Int32Array.from({ length: 16 }, (_, i) => digest.readInt32BE(4 * i));
  };
}

function sha(
  name: string,
  bits: number,
  initial: () => Int32Array,
  compress: Algorithm['compress'],
): Algorithm {
  const blockSize = compress === compressSha512 ? 128 : 64;
  return { name, blockSize, digestSize: bits / 8, littleEndian: false, initial, compress };
}

function sha1Initial(): Int32Array {
  return Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0, 0, 0, 0);
}

/** By the number that Digest::SHA knows each as. */
export const SHA_ALGORITHMS = new Map<string, Algorithm>([
  ['1', sha('sha1', 160, sha1Initial, compressSha1)],
  ['224', sha('sha224', 224, fromSquareRoots(8, 1), compressSha256)],
  ['256', sha('sha256', 256, fromSquareRoots(0, 0), compressSha256)],
  ['384', sha('sha384', 384, fromSquareRoots(8), compressSha512)],
  ['512', sha('sha512', 512, fromSquareRoots(0), compressSha512)],
  ['512224', sha('sha512-224', 224, truncatedInitial(224), compressSha512)],
  ['512256', sha('sha512-256', 256, truncatedInitial(256), compressSha512)],
]);
