// The mutable form of a byte string. JavaScript strings are copied whole by any change in the
// middle, and by any read after an append, so a scalar used that way switches to this.

import { type RawBuffer, scratchList, textOfList } from './scratch.ts';

/** Bytes that can be read and changed in part. File::Map has its own, over a file. */
export interface ByteStore {
  readonly length: number;
  byteAt(offset: number): number;
  /** `offset` is below `length`. */
  setByte(offset: number, byte: number): void;
  read(from: number, to: number): string;
  replace(from: number, to: number, bytes: string): void;
}

/** Below this, a loop beats a call into Node. */
const SHORT = 24;

export class ByteBuffer implements ByteStore {
  length: number;
  private data: RawBuffer;
  /** Taking bytes off the front only moves this. */
  private start = 0;
  /** The whole contents, until the next change. */
  whole: string | undefined;

  constructor(bytes: string) {
    this.data = Buffer.allocUnsafe(bytes.length * 2 + 64) as RawBuffer;
    this.length = this.data.write(bytes, 'latin1');
    this.whole = undefined;
  }

  byteAt(offset: number): number {
    return this.data[this.start + offset];
  }

  setByte(offset: number, byte: number): void {
    this.whole = undefined;
    this.data[this.start + offset] = byte;
  }

  read(from: number, to: number): string {
    const { data, start } = this;
    if (to - from === 1) return String.fromCharCode(data[start + from]);
    if (to - from > SHORT) return data.latin1Slice(start + from, start + to);
    const units = scratchList(to - from);
    for (let i = 0; i < units.length; i++) units[i] = data[start + from + i];
    return textOfList(units);
  }

  append(bytes: string): void {
    const { length } = this;
    const at = this.start + length;
    if (bytes.length !== 1 || at === this.data.length) return this.replace(length, length, bytes);
    this.data[at] = bytes.charCodeAt(0);
    this.length = length + 1;
    this.whole = undefined;
  }

  replace(from: number, to: number, bytes: string): void {
    const growth = bytes.length - (to - from);
    this.whole = undefined;
    if (from === 0 && growth <= this.start) {
      this.start -= growth;
    } else if (growth !== 0) {
      if (this.start + this.length + growth > this.data.length) this.reserve(this.length + growth);
      const { data, start, length } = this;
      if (to < length) data.copyWithin(start + to + growth, start + to, start + length);
    }
    this.length += growth;
    const at = this.start + from;
    if (bytes.length > SHORT) this.data.latin1Write(bytes, at, bytes.length);
    else for (let i = 0; i < bytes.length; i++) this.data[at + i] = bytes.charCodeAt(i);
  }

  private reserve(length: number): void {
    const data = Buffer.allocUnsafe(length * 2) as RawBuffer;
    this.data.copy(data, 0, this.start, this.start + this.length);
    this.data = data;
    this.start = 0;
  }
}
