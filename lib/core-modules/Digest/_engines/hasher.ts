// The block structure that MD5 and the SHAs share. Digest objects use this rather than Node's
// crypto, because programs may add single bits to them, and save and restore their state.

export interface Algorithm {
  /** Its name to Node's crypto. */
  name: string;
  blockSize: number;
  digestSize: number;
  littleEndian: boolean;
  /** The state at the start, in words of 32 bits. */
  initial(): Int32Array;
  compress(state: Int32Array, data: Buffer, offset: number): void;
}

export class Hasher {
  state: Int32Array;
  /** The block being filled. */
  readonly block: Buffer;
  /** How many bits have been added in all. */
  bits = 0;

  constructor(readonly algorithm: Algorithm) {
    this.state = algorithm.initial();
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
    return copy;
  }

  private addBit(bit: number): void {
    const at = this.pendingBits;
    const mask = 0x80 >> (at & 7);
    this.block[at >> 3] = bit ? this.block[at >> 3] | mask : this.block[at >> 3] & ~mask;
    this.bits++;
    if (this.pendingBits === 0) this.algorithm.compress(this.state, this.block, 0);
  }

  /** Adds the first `count` bits of the data. */
  add(data: Buffer, count = data.length * 8): void {
    const { algorithm, state, block } = this;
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
    const { algorithm, block } = this;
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
