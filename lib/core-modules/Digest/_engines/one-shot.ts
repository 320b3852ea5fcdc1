// The digest of data that is all at hand.

import { requirePackage } from '../../../perl/api/host.ts';
import type { Algorithm } from './hasher.ts';

/** Up to here our own code beats the cost of a call into Node's crypto. */
const SHORT = 240;

const padded = Buffer.alloc(320);
const state = new Int32Array(16);
const results: Buffer[] = [];
let crypto: typeof import('node:crypto') | undefined;

function digestShort(algorithm: Algorithm, bytes: string): Buffer {
  const { littleEndian, digestSize } = algorithm;
  const { length } = bytes;
  const end = (length + 72) & ~63;
  for (let i = 0; i < length; i++) padded[i] = bytes.charCodeAt(i);
  for (let i = length; i < end; i++) padded[i] = 0;
  padded[length] = 0x80;
  padded[littleEndian ? end - 8 : end - 1] = length << 3;
  padded[littleEndian ? end - 7 : end - 2] = length >> 5;
  const start = (algorithm.start ??= algorithm.initial());
  for (let i = 0; i < start.length; i++) state[i] = start[i];
  for (let at = 0; at < end; at += 64) algorithm.compress(state, padded, at);
  const digest = (results[digestSize] ??= Buffer.alloc(digestSize));
  const flip = littleEndian ? 0 : 3;
  for (let i = 0; i < digestSize; i++) digest[i] = state[i >> 2] >> (8 * ((i & 3) ^ flip));
  return digest;
}

/** The result may be overwritten by the next call. */
export function digestOf(algorithm: Algorithm, bytes: string): Buffer {
  if (bytes.length <= SHORT && algorithm.blockSize === 64) return digestShort(algorithm, bytes);
  crypto ??= requirePackage('node:crypto');
  return crypto.createHash(algorithm.name).update(bytes, 'latin1').digest();
}
