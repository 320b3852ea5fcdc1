// The bottom of most handles: perl's `:unix` and `:perlio` layers in one.

import * as host from '../host/index.ts';
import { residentBytes } from '../host/memory.ts';
import { interpreter, runtimeHooks } from '../runtime/interpreter.ts';
import type { RawBuffer } from '../values/scratch.ts';
import { outcome, succeeded } from './status.ts';
import { type LayerDescription, Stream } from './stream.ts';

/** Perl's buffer size, which shows wherever a descriptor is shared. */
const BLOCK = 8192;
const LARGEST_FETCH = 65536;

/**
 * A slice keeps its whole chunk alive in V8, so a program that kept one line in a thousand would
 * hold the whole file. Once the process is this large, records are copied out instead, which
 * takes three times as long.
 */
const SLICING_ALLOWANCE = 128 << 20;
const BYTES_BETWEEN_CHECKS = 4 << 20;

/** A stream that has carried this much output gets a larger buffer. */
const BULK_OUTPUT = 256 << 10;

/** The buffer that all transfers pass through, and the stream whose `chunk` it still mirrors. */
const transfer = {
  input: undefined as RawBuffer | undefined,
  output: undefined as RawBuffer | undefined,
  mirrored: undefined as Stream | undefined,
  fetched: 0,
  copies: false,
};

function newTransferBuffer(): RawBuffer {
  return Buffer.allocUnsafeSlow(LARGEST_FETCH) as RawBuffer;
}

/** How many streams have each descriptor: `open $fh, "<&=", $fd` shares one. */
const users: number[] = [];

/** Output to terminals, where a prompt must show before the program waits for its answer. */
const lineBuffered = new Set<DescriptorStream>();

/** Hands all of `bytes` to write(2). */
export function writeDescriptor(fd: number, bytes: string): number {
  if (bytes.length > LARGEST_FETCH) return host.writeBytes(fd, bytes);
  const buffer = (transfer.output ??= newTransferBuffer());
  return host.write(fd, buffer, 0, buffer.latin1Write(bytes, 0, bytes.length));
}

/** One read(2), as a byte string or a negated errno. */
export function readDescriptor(fd: number, length: number): host.Result<string> {
  const buffer =
    length > LARGEST_FETCH
      ? (Buffer.allocUnsafeSlow(Math.min(length, 1 << 28)) as RawBuffer)
      : (transfer.input ??= newTransferBuffer());
  transfer.mirrored = undefined;
  const count = host.read(fd, buffer, 0, Math.min(length, buffer.length));
  return count < 0 ? count : buffer.latin1Slice(0, count);
}

export class DescriptorStream extends Stream {
  /** The buffering layers above `:unix`. With none, every write goes straight out. */
  buffers = ['perlio'];
  appends = false;
  /** Undefined until the first write, when a terminal is given line buffering. */
  buffering: 'block' | 'line' | 'none' | undefined = undefined;
  private pending = '';
  /** `write` does no more than collect bytes until there are this many. */
  private limit = 0;
  private fetchSize = BLOCK;
  private transferred = 0;

  /** `offset` is the descriptor's, if that is known. */
  constructor(
    private readonly descriptor: number,
    readable: boolean,
    writable: boolean,
    private offset: number | undefined = undefined,
  ) {
    super(readable, writable);
    users[descriptor] = (users[descriptor] ?? 0) + 1;
  }

  get fd(): number {
    return this.descriptor;
  }

  describe(): LayerDescription[] {
    const names = this.buffers[0] === 'stdio' ? this.buffers : ['unix', ...this.buffers];
    return names.map((name, index) => ({ name, utf8: this.utf8 && index === names.length - 1 }));
  }

  setBuffers(buffers: string[]): void {
    this.flush();
    this.buffers = buffers;
    this.setBuffering(buffers.length > 0 ? undefined : 'none');
  }

  setBuffering(buffering: DescriptorStream['buffering']): void {
    this.buffering = buffering;
    this.limit = 0;
  }

  /** Says that the descriptor has moved, or been replaced, behind the stream's back. */
  forgetOffset(): void {
    this.offset = undefined;
  }

  protected pull(): string {
    if (!this.readable) return this.failWith(host.EBADF) || '';
    if (this.pending !== '' && !this.flush()) return '';
    this.limit = 0;
    if (lineBuffered.size > 0) this.showPrompts();
    for (;;) {
      const bytes = readDescriptor(this.descriptor, this.buffers.length > 0 ? this.fetchSize : 1);
      if (typeof bytes === 'string') return this.noteFetched(bytes);
      if (bytes === -host.EINTR) runtimeHooks.checkSignals();
      else if (bytes === -host.EAGAIN) interpreter.errno = host.EAGAIN;
      else this.failWith(-bytes);
      if (bytes !== -host.EINTR || !this.readable) return '';
    }
  }

  private showPrompts(): void {
    if (!host.isatty(this.descriptor)) return;
    for (const stream of lineBuffered) stream.flush();
    lineBuffered.clear();
  }

  private noteFetched(bytes: string): string {
    this.transferred += bytes.length;
    if (this.offset !== undefined) this.offset += bytes.length;
    if (bytes.length === this.fetchSize) this.fetchSize = Math.min(bytes.length * 2, LARGEST_FETCH);
    if ((transfer.fetched += bytes.length) > BYTES_BETWEEN_CHECKS) {
      transfer.fetched = 0;
      transfer.copies = residentBytes() > SLICING_ALLOWANCE;
    }
    if (transfer.copies) transfer.mirrored = this;
    return bytes;
  }

  protected override cut(from: number, to: number): string {
    if (transfer.mirrored !== this) return this.chunk.slice(from, to);
    return (transfer.input as RawBuffer).latin1Slice(from, to);
  }

  override unread(bytes: string): void {
    transfer.mirrored = undefined;
    this.limit = 0;
    super.unread(bytes);
  }

  write(bytes: string): boolean {
    if (this.pending.length + bytes.length >= this.limit) return this.writeSlowly(bytes);
    this.pending += bytes;
    return true;
  }

  private writeSlowly(bytes: string): boolean {
    if (!this.writable) return this.failWith(host.EBADF);
    if (this.chunk !== '') this.giveBackInput();
    this.buffering ??= host.isatty(this.descriptor) ? 'line' : 'block';
    const waiting = this.pending + bytes;
    let due = waiting.length;
    if (this.buffering === 'line') due = waiting.lastIndexOf('\n') + 1;
    if (this.buffering === 'block') {
      this.limit = this.transferred < BULK_OUTPUT ? BLOCK : LARGEST_FETCH;
      due -= due % this.limit;
    }
    this.pending = waiting.slice(due);
    if (this.buffering === 'line' && this.pending !== '') lineBuffered.add(this);
    return this.send(waiting.slice(0, due));
  }

  private send(bytes: string): boolean {
    for (let rest = bytes; rest !== '';) {
      const count = writeDescriptor(this.descriptor, rest);
      if (count >= 0) {
        rest = rest.slice(count);
        this.transferred += count;
        this.offset = this.appends || this.offset === undefined ? undefined : this.offset + count;
        continue;
      }
      if (count === -host.EINTR || count === -host.EPIPE) runtimeHooks.checkSignals();
      if (count !== -host.EINTR || !this.writable) return this.failWith(-count);
    }
    return true;
  }

  /** What was read ahead from a pipe cannot be given back, and is kept. */
  private giveBackInput(): void {
    const ahead = this.chunk.length - this.at;
    const offset = ahead > 0 ? host.seek(this.descriptor, -ahead, host.SEEK_CUR) : this.offset;
    if (host.failed(offset)) return;
    this.offset = offset;
    this.discardInput();
    this.fetchSize = BLOCK;
  }

  flush(): boolean {
    const { pending } = this;
    if (this.chunk !== '') this.giveBackInput();
    this.pending = '';
    return this.send(pending);
  }

  seek(offset: number, whence: number): boolean {
    const ahead = whence === host.SEEK_CUR ? this.chunk.length - this.at : 0;
    if (this.pending !== '' && !this.flush()) return false;
    const reached = outcome(host.seek(this.descriptor, offset - ahead, whence));
    if (reached === undefined) return false;
    this.offset = reached;
    this.discardInput();
    this.fetchSize = BLOCK;
    return true;
  }

  tell(): number {
    if (this.appends && this.pending !== '') this.flush();
    if (this.appends && !this.readable)
      this.offset ??= outcome(host.seek(this.fd, 0, host.SEEK_END));
    const isBuffered = this.buffers.length > 0;
    // On a pipe, a buffer counts what has passed through it.
    const offset =
      this.offset ??
      outcome(host.seek(this.descriptor, 0, host.SEEK_CUR)) ??
      (isBuffered ? this.transferred : undefined);
    if (offset === undefined) return -1;
    if (isBuffered) this.offset = offset;
    return offset + this.pending.length - (this.chunk.length - this.at);
  }

  close(): boolean {
    // Others may go on reading a descriptor that is shared or inherited.
    if (this.descriptor > 2 && users[this.descriptor] === 1) this.discardInput();
    const flushed = this.flush();
    this.readable = this.writable = false;
    lineBuffered.delete(this);
    this.limit = 0;
    return (--users[this.descriptor] > 0 || succeeded(host.close(this.descriptor))) && flushed;
  }

  duplicate(shared: boolean): Stream | undefined {
    const fd = shared ? this.descriptor : outcome(host.dup(this.descriptor));
    if (fd === undefined) return undefined;
    const copy = new DescriptorStream(fd, this.readable, this.writable);
    copy.setBuffers([...this.buffers]);
    copy.utf8 = this.utf8;
    copy.appends = this.appends;
    return copy;
  }
}
