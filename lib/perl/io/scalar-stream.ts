// In-memory files: `open my $fh, '<', \$text`. The scalar may change between any two operations,
// so nothing is kept back in either direction.

import * as host from '../host/index.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { warnIf } from '../runtime/warnings.ts';
import { toText } from '../values/convert.ts';
import { release, retain } from '../values/counting.ts';
import { READ_ONLY_MESSAGE, type Scalar } from '../values/scalar.ts';
import { hasWide } from '../values/text.ts';
import { fail } from './status.ts';
import { type LayerDescription, Stream } from './stream.ts';

const WINDOW = 65536;
/** A string grown past this by many small writes is better off in its buffer form. */
const LONG = 4096;

/** The scalar's bytes, or undefined if it holds characters that are none. */
function contentsOf(scalar: Scalar): string | undefined {
  const value = scalar.get() ?? '';
  if (typeof value === 'string') return value;
  const text = toText(value);
  if (!hasWide(text)) return text;
  warnIf(
    'utf8',
    'Strings with code points over 0xFF may not be mapped into in-memory file handles\n',
  );
  return fail(host.EINVAL);
}

export class ScalarStream extends Stream {
  private position = 0;
  /** Whether `chunk` is a view of the scalar, rather than bytes that were put back. */
  private borrowed = false;

  private constructor(
    readonly scalar: Scalar,
    readable: boolean,
    writable: boolean,
    private readonly appends: boolean,
  ) {
    super(readable, writable);
    retain(scalar);
  }

  /** `flags` are those of open(2). */
  static open(scalar: Scalar, flags: number): ScalarStream | undefined {
    const access = flags & host.O_ACCMODE;
    const writable = access !== host.O_RDONLY;
    if (writable && scalar.readOnly) {
      warnIf('layer', READ_ONLY_MESSAGE);
      return fail(host.EACCES);
    }
    if (flags & host.O_TRUNC && scalar.get() !== undefined) scalar.set('');
    const length = scalar.byteStore?.length ?? contentsOf(scalar)?.length;
    if (length === undefined) return undefined;
    const appends = (flags & host.O_APPEND) !== 0;
    const stream = new ScalarStream(scalar, access !== host.O_WRONLY, writable, appends);
    if (appends) stream.position = length;
    return stream;
  }

  get fd(): number {
    return -1;
  }

  describe(): LayerDescription[] {
    return [{ name: 'scalar', utf8: this.utf8 }];
  }

  protected pull(): string {
    if (!this.readable) return this.failWith(host.EBADF) || '';
    const { position } = this;
    const store = this.writable || this.scalar.magic ? this.scalar.byteStore : undefined;
    const bytes = store
      ? store.read(Math.min(position, store.length), Math.min(position + 256, store.length))
      : contentsOf(this.scalar)?.slice(position, position + WINDOW);
    if (bytes === undefined) return this.failWith(host.EINVAL) || '';
    this.position += bytes.length;
    this.borrowed = true;
    return bytes;
  }

  override readUntil(separator: string): string {
    const contents = this.writable || this.scalar.magic ? undefined : this.scalar.get();
    if (typeof contents !== 'string' || this.chunk !== '') return super.readUntil(separator);
    const from = this.position;
    const found = contents.indexOf(separator, from);
    this.position = found < 0 ? Math.max(from, contents.length) : found + separator.length;
    return contents.slice(from, this.position);
  }

  protected override settle(): void {
    if (!this.borrowed) return;
    this.position -= this.chunk.length - this.at;
    this.borrowed = false;
    this.discardInput();
  }

  override unread(bytes: string): void {
    const isAsRead =
      this.at === this.chunk.length && contentsOf(this.scalar)?.endsWith(bytes, this.position);
    if (isAsRead) this.position -= bytes.length;
    else super.unread(bytes);
  }

  write(bytes: string): boolean {
    if (!this.writable) return this.failWith(host.EBADF);
    const { scalar } = this;
    const store = scalar.readOnly ? undefined : scalar.byteStore;
    const old = store ? '' : contentsOf(scalar);
    if (old === undefined) return this.failWith(interpreter.errno);
    const length = store?.length ?? old.length;
    const from = Math.min(this.appends ? length : this.position, length);
    const padded = this.appends ? bytes : '\0'.repeat(this.position - from) + bytes;
    this.position = from + padded.length;
    const target = store ?? (from < length || length > LONG ? scalar.enterBufferForm() : undefined);
    if (target) target.replace(from, Math.min(this.position, length), padded);
    else if (from === length) scalar.set(old + padded);
    else scalar.set(old.slice(0, from) + padded + old.slice(this.position));
    return true;
  }

  flush(): boolean {
    return true;
  }

  seek(offset: number, whence: number): boolean {
    if (whence < host.SEEK_SET || whence > host.SEEK_END) return fail(host.EINVAL) ?? false;
    let target = offset;
    if (whence === host.SEEK_CUR) target += this.tell();
    if (whence === host.SEEK_END) target += contentsOf(this.scalar)?.length ?? 0;
    if (target < 0) {
      warnIf('layer', 'Offset outside string');
      return fail(host.EINVAL) ?? false;
    }
    this.discardInput();
    this.position = target;
    return true;
  }

  tell(): number {
    return this.position - (this.chunk.length - this.at);
  }

  close(): boolean {
    release(this.scalar);
    return true;
  }

  duplicate(): Stream {
    const copy = new ScalarStream(this.scalar, this.readable, this.writable, this.appends);
    copy.position = this.position;
    copy.utf8 = this.utf8;
    return copy;
  }
}
