// A stream is one layer of a handle (perliol), and knows the layer below it.
//
// All data here is bytes, as byte strings: the `utf8` flag only tells the operators above to encode
// and decode. Input waits in `chunk`, so that finding a line is one `indexOf` and one slice.

import { interpreter } from '../runtime/interpreter.ts';

export const END_OF_INPUT = -1;

/** One entry of what `PerlIO::get_layers` reports. */
export interface LayerDescription {
  name: string;
  argument?: string;
  utf8: boolean;
}

export abstract class Stream {
  /** Input that has been fetched. What lies before `at` has been read. */
  chunk = '';
  at = 0;
  utf8 = false;
  /** The errno of the last failure, until it is cleared. */
  error = 0;
  below: Stream | undefined = undefined;

  constructor(
    public readable: boolean,
    public writable: boolean,
  ) {}

  /** The descriptor, or -1 if there is none. */
  abstract get fd(): number;
  abstract describe(): LayerDescription[];
  /** Fetches more input. Gives the empty string at the end, or after an error. */
  protected abstract pull(): string;
  abstract write(bytes: string): boolean;
  /** Writes what is waiting, and gives back input that was read ahead where that can be done. */
  abstract flush(): boolean;
  abstract seek(offset: number, whence: number): boolean;
  /** The offset, or -1. */
  abstract tell(): number;
  abstract close(): boolean;
  /** The same layers over a new descriptor, or over the same one if it is to be `shared`. */
  abstract duplicate(shared: boolean): Stream | undefined;

  /** Called as each read ends. */
  protected settle(): void {}

  protected failWith(errno: number): false {
    this.error = interpreter.errno = errno;
    return false;
  }

  clearError(): void {
    this.error = 0;
    this.below?.clearError();
  }

  protected discardInput(): void {
    this.chunk = '';
    this.at = 0;
  }

  private fill(): boolean {
    if (this.at < this.chunk.length) return true;
    this.chunk = this.pull();
    this.at = 0;
    return this.chunk !== '';
  }

  private take(count: number): string {
    const from = this.at;
    this.at = Math.min(from + count, this.chunk.length);
    return this.chunk.slice(from, this.at);
  }

  /** Up to and including `separator`, or to the end of the input. */
  readUntil(separator: string): string {
    const { chunk, at } = this;
    const found = chunk.indexOf(separator, at);
    if (found < 0) return this.readAcrossChunks(separator);
    return this.cut(at, (this.at = found + separator.length));
  }

  /** Part of `chunk`, which the program may keep for long. */
  protected cut(from: number, to: number): string {
    return this.chunk.slice(from, to);
  }

  private readAcrossChunks(separator: string): string {
    const overlap = separator.length - 1;
    let record = '';
    // The end of `record`, where a separator may have begun.
    let tail = '';
    while (this.fill()) {
      const rest = tail + this.chunk.slice(this.at);
      const found = rest.indexOf(separator);
      record += this.take(found < 0 ? rest.length : found + separator.length - tail.length);
      if (found >= 0) break;
      if (overlap > 0) tail = rest.slice(-overlap);
    }
    this.settle();
    return record;
  }

  /** `count` bytes, or fewer if the input ends first. */
  read(count: number): string {
    let bytes = '';
    while (bytes.length < count && this.fill()) bytes += this.take(count - bytes.length);
    this.settle();
    return bytes;
  }

  /** Whatever one fetch brings. */
  readSome(): string {
    const bytes = this.fill() ? this.take(Infinity) : '';
    this.settle();
    return bytes;
  }

  /** The next byte, which stays unread, or END_OF_INPUT. */
  peek(): number {
    const byte = this.fill() ? this.chunk.charCodeAt(this.at) : END_OF_INPUT;
    this.settle();
    return byte;
  }

  /** Puts bytes back, to be read next. */
  unread(bytes: string): void {
    if (this.chunk.endsWith(bytes, this.at)) {
      this.at -= bytes.length;
    } else {
      this.chunk = bytes + this.chunk.slice(this.at);
      this.at = 0;
    }
  }
}
