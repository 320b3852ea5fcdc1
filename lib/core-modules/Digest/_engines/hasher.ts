// The block structure that MD5 and the SHAs share. Node's crypto is faster, but programs may add
// single bits to a digest object, and save and restore its state. So an object puts off its work,
// and if nothing of the kind has happened by the end, it is all done in one shot.

import { digestOf } from './one-shot.ts';

const MOST_PUT_OFF = 64 * 2 ** 20;

export interface Algorithm {
  /** Its name to Node's crypto. */
  name: string;
  blockSize: number;
  digestSize: number;
  littleEndian: boolean;
  /** The state at the start, in words of 32 bits. */
  initial(): Int32Array;
  /** What `initial` gave, once it has been needed. */
  start?: Int32Array;
  compress(state: Int32Array, data: Buffer, offset: number): void;
}

export class Hasher {
  state: Int32Array;
  /** The block being filled. */
  readonly block: Buffer;
  /** How many bits have been added in all. */
  bits = 0;
  /** Bytes that have been added but not yet worked in. */
  private backlog = '';

  constructor(readonly algorithm: Algorithm) {
    this.state = (algorithm.start ??= algorithm.initial()).slice();
    this.block = Buffer.alloc(algorithm.blockSize);
  }

  get pendingBits(): number {
    return this.bits % (this.block.length * 8);
  }

  clone(): Hasher {
    const copy = new Hasher(this.algorithm);
    copy.state.set(this.state);
    copy.block.set(this.block);
    copy.bits = this.bits;
    copy.backlog = this.backlog;
    return copy;
  }

  private addBit(bit: number): void {
    const at = this.pendingBits;
    const mask = 0x80 >> (at & 7);
    this.block[at >> 3] = bit ? this.block[at >> 3] | mask : this.block[at >> 3] & ~mask;
    this.bits++;
    if (this.pendingBits === 0) this.algorithm.compress(this.state, this.block, 0);
  }

  addBytes(bytes: string): void {
    this.backlog += bytes;
    if (this.bits > 0 || this.backlog.length > MOST_PUT_OFF) this.catchUp();
  }

  /** Brings `state`, `block` and `bits` up to date. */
  catchUp(): this {
    const { backlog } = this;
    this.backlog = '';
    if (backlog !== '') this.add(Buffer.from(backlog, 'latin1'));
    return this;
  }

  /** Adds the first `count` bits of the data. */
  add(data: Buffer, count = data.length * 8): void {
    const { algorithm, state, block } = this.catchUp();
    const whole = this.bits % 8 === 0 ? Math.floor(count / 8) : 0;
    for (let at = 0; at < whole;) {
      const filled = this.pendingBits / 8;
      const taken = Math.min(block.length - filled, whole - at);
      if (taken === block.length) algorithm.compress(state, data, at);
      else data.copy(block, filled, at, at + taken);
      if (filled > 0 && filled + taken === block.length) algorithm.compress(state, block, 0);
      at += taken;
      this.bits += taken * 8;
    }
    for (let bit = whole * 8; bit < count; bit++) {
      this.addBit(data[Math.floor(bit / 8)] & (0x80 >> (bit % 8)));
    }
  }

  stateBytes(): Buffer {
    const bytes = Buffer.from(this.state.slice().buffer);
    return this.algorithm.littleEndian ? bytes : bytes.swap32();
  }

  /** The digest. The hasher then starts again. */
  finish(): Buffer {
    const { algorithm, block, backlog } = this;
    this.backlog = '';
    if (this.bits === 0) return digestOf(algorithm, backlog);
    const length = BigInt(this.bits);
    this.addBit(1);
    while (this.bits % 8 !== 0) this.addBit(0);
    const lengthSize = block.length / 8;
    const gap = (2 * block.length - lengthSize - this.pendingBits / 8) % block.length;
    const padding = Buffer.alloc(gap + lengthSize);
    if (algorithm.littleEndian) padding.writeBigUInt64LE(length, padding.length - 8);
    else padding.writeBigUInt64BE(length, padding.length - 8);
    this.add(padding);
    const digest = this.stateBytes().subarray(0, algorithm.digestSize);
    this.state = algorithm.initial();
    this.bits = 0;
    return digest;
  }
}
