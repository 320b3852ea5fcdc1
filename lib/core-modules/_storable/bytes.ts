// The bytes of an image, as they are written and read. Lengths have 32 bits, in the image's order.

/** Below this, a loop beats a call into Node. */
const SHORT = 24;

export class Output {
  private data = Buffer.allocUnsafe(256);
  private end = 0;

  constructor(readonly networkOrder: boolean) {}

  /** Makes room for `size` more bytes, and gives their offset. */
  private claim(size: number): number {
    const at = this.end;
    this.end += size;
    if (this.end > this.data.length) this.data = Buffer.concat([this.data], this.end * 2);
    return at;
  }

  byte(byte: number): void {
    const at = this.claim(1);
    this.data[at] = byte;
  }

  word(word: number, bigEndian = this.networkOrder): void {
    const at = this.claim(4);
    if (bigEndian) this.data.writeInt32BE(word, at);
    else this.data.writeInt32LE(word, at);
  }

  /** A length in one byte or, if `long`, in four. */
  length(length: number, long: boolean): void {
    if (long) this.word(length);
    else this.byte(length);
  }

  integer(integer: bigint): void {
    const at = this.claim(8);
    this.data.writeBigInt64LE(integer, at);
  }

  double(float: number): void {
    const at = this.claim(8);
    this.data.writeDoubleLE(float, at);
  }

  bytes(bytes: string): void {
    const at = this.claim(bytes.length);
    if (bytes.length > SHORT) this.data.write(bytes, at, 'latin1');
    else for (let i = 0; i < bytes.length; i++) this.data[at + i] = bytes.charCodeAt(i);
  }

  toString(): string {
    return this.data.toString('latin1', 0, this.end);
  }
}

export class Input {
  networkOrder = false;
  private at = 0;

  /** `pull` reads up to that many more bytes; `runOut` is called if the image is cut short. */
  constructor(
    private data: string,
    private readonly runOut: () => never,
    private readonly pull?: (count: number) => string,
  ) {}

  /** Gives the offset of the next `size` bytes. A stream is never read past the image's end. */
  private claim(size: number): number {
    if (this.at + size > this.data.length) {
      this.data = this.pull?.(size) ?? '';
      this.at = 0;
      if (this.data.length < size) this.runOut();
    }
    return (this.at += size) - size;
  }

  byte(): number {
    const at = this.claim(1);
    return this.data.charCodeAt(at);
  }

  word(bigEndian = this.networkOrder): number {
    const at = this.claim(4);
    let word = 0;
    for (let i = 0; i < 4; i++)
      word = (word << 8) | this.data.charCodeAt(at + (bigEndian ? i : 3 - i));
    return word;
  }

  length(long: boolean): number {
    return long ? this.word() >>> 0 : this.byte();
  }

  integer(): number | bigint {
    const low = this.word(false) >>> 0;
    const high = this.word(false);
    return Math.abs(high) < 2 ** 20 ? high * 2 ** 32 + low : (BigInt(high) << 32n) + BigInt(low);
  }

  double(): number {
    return Buffer.from(this.bytes(8), 'latin1').readDoubleLE(0);
  }

  bytes(length: number): string {
    const at = this.claim(length);
    return this.data.slice(at, at + length);
  }
}
