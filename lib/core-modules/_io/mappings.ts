// What stands in for mmap(2), which Node lacks: each access is a positional read or write.

import * as host from '../../perl/api/host.ts';
import { type ByteStore, die, warnIf } from '../../perl/api/index.ts';

/** A file's times move in steps, so one changed this recently may change again unnoticed. */
const TIME_STEP = 0.02;
/** V8's longest string. */
const LONGEST_STRING = 2 ** 29 - 24;

export abstract class Mapping implements ByteStore {
  constructor(public length: number) {}

  abstract read(from: number, to: number): string;
  protected abstract write(offset: number, bytes: string): void;
  abstract resize(length: number): void;

  sync(): void {}
  close(): void {}

  whole(): string {
    if (this.length <= LONGEST_STRING) return this.read(0, this.length);
    die('Memory map is too large to be used as a whole: take parts of it with substr');
  }

  byteAt(offset: number): number {
    return this.read(offset, offset + 1).charCodeAt(0);
  }

  setByte(offset: number, byte: number): void {
    this.write(offset, String.fromCharCode(byte));
  }

  /** A map keeps its length: what would pass its end is dropped. */
  replace(from: number, to: number, bytes: string): void {
    const growth = bytes.length - (to - from);
    if (growth === 0) return this.write(from, bytes);
    warnIf('substr', 'Writing directly to a memory mapped file is not recommended');
    if (growth > 0) warnIf('substr', 'Truncating new value to size of the memory map');
    this.write(from, (bytes + this.read(to, this.length)).slice(0, this.length - from));
  }
}

/** An anonymous or private map. */
export class MemoryMapping extends Mapping {
  constructor(private data: Buffer) {
    super(data.length);
  }

  read(from: number, to: number): string {
    return this.data.toString('latin1', from, to);
  }

  protected write(offset: number, bytes: string): void {
    this.data.write(bytes, offset, 'latin1');
  }

  resize(length: number): void {
    this.data = Buffer.concat([this.data], (this.length = length));
  }
}

export class FileMapping extends Mapping {
  /** The last whole reading, which a `//g` loop would otherwise repeat for every match. */
  private snapshot: { bytes: string; changed: number } | undefined;
  private scratch = Buffer.alloc(0);

  /** Takes over `fd`. */
  constructor(
    private readonly fd: number,
    private readonly start: number,
    length: number,
  ) {
    super(length);
  }

  private check(result: number, action: string): number {
    return result < 0 ? die(`Could not ${action}: ${host.errnoMessage(-result)}`) : result;
  }

  read(from: number, to: number): string {
    const size = Math.max(to - from, 0);
    const buffer = size <= this.scratch.length ? this.scratch : Buffer.allocUnsafeSlow(size);
    if (size <= 1 << 24) this.scratch = buffer;
    let filled = 0;
    for (let count = 1; filled < size && count > 0; filled += count) {
      const result = host.read(this.fd, buffer, filled, size - filled, this.start + from + filled);
      count = this.check(result, 'read from memory map');
    }
    return buffer.fill(0, filled, size).toString('latin1', 0, size);
  }

  override whole(): string {
    const status = host.fstat(this.fd);
    const changed = host.failed(status) ? NaN : status.ctime;
    if (this.snapshot?.changed === changed) return this.snapshot.bytes;
    const isSettled = host.preciseTime() - changed > TIME_STEP;
    const bytes = super.whole();
    this.snapshot = isSettled ? { bytes, changed } : undefined;
    return bytes;
  }

  protected write(offset: number, bytes: string): void {
    const buffer = Buffer.from(bytes, 'latin1');
    this.snapshot = undefined;
    for (let sent = 0; sent < buffer.length;) {
      const at = this.start + offset + sent;
      const result = host.write(this.fd, buffer, sent, buffer.length - sent, at);
      sent += this.check(result, 'write to memory map');
    }
  }

  resize(length: number): void {
    this.length = length;
    this.snapshot = undefined;
  }

  override sync(): void {
    this.check(host.fsync(this.fd), 'sync');
  }

  override close(): void {
    host.close(this.fd);
  }
}
