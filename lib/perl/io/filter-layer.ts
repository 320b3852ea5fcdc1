// Layers that translate what passes through them.

import * as host from '../host/index.ts';
import { type LayerDescription, Stream } from './stream.ts';

export abstract class FilterLayer extends Stream {
  declare below: Stream;
  /** Whether `:raw` leaves it in place. */
  isBinarySafe = false;

  constructor(
    below: Stream,
    readonly name: string,
    readonly argument?: string,
  ) {
    super(below.readable, below.writable);
    this.below = below;
  }

  /** The bytes from below that have not been read from here yet, as they were. */
  protected abstract readAhead(): string;
  /** A layer like this one on another stream. */
  protected abstract copyOnto(below: Stream): Stream | undefined;

  /** Called as the layer is removed or closed. */
  popped(): void {}

  get fd(): number {
    return this.below.fd;
  }

  describe(): LayerDescription[] {
    const { name, argument, utf8 } = this;
    return [...this.below.describe(), { name, argument, utf8 }];
  }

  protected fetchFromBelow(): string {
    const bytes = this.below.readSome();
    this.error ||= this.below.error;
    return bytes;
  }

  protected writeBelow(bytes: string): boolean {
    return this.below.write(bytes) || this.failWith(this.below.error);
  }

  giveBackInput(): void {
    const ahead = this.readAhead();
    this.discardInput();
    if (ahead !== '') this.below.unread(ahead);
  }

  flush(): boolean {
    this.giveBackInput();
    return this.below.flush() || this.failWith(this.below.error);
  }

  seek(offset: number, whence: number): boolean {
    if (whence === host.SEEK_CUR) this.giveBackInput();
    if (!this.below.seek(offset, whence)) return false;
    this.discardInput();
    return true;
  }

  tell(): number {
    const offset = this.below.tell();
    return offset < 0 ? offset : offset - this.readAhead().length;
  }

  close(): boolean {
    this.giveBackInput();
    this.popped();
    return this.below.close();
  }

  duplicate(shared: boolean): Stream | undefined {
    const below = this.below.duplicate(shared);
    const copy = below && this.copyOnto(below);
    if (copy) copy.utf8 = this.utf8;
    else below?.close();
    return copy;
  }
}

export class CrlfLayer extends FilterLayer {
  /** What `chunk` was made from. */
  private raw = '';

  constructor(below: Stream) {
    super(below, 'crlf');
    this.utf8 = below.utf8;
  }

  protected pull(): string {
    this.raw = this.fetchFromBelow();
    if (this.raw.endsWith('\r') && this.below.peek() === 10) this.raw += this.below.read(1);
    return this.raw.replaceAll('\r\n', '\n');
  }

  protected readAhead(): string {
    const { chunk, raw } = this;
    let from = raw.length;
    let at = chunk.length;
    for (; at > this.at && from > 0; at--) {
      from -= raw.charCodeAt(from - 1) === 10 && raw.charCodeAt(from - 2) === 13 ? 2 : 1;
    }
    return chunk.slice(this.at, at) + raw.slice(from);
  }

  override unread(bytes: string): void {
    if (this.chunk.endsWith(bytes, this.at)) return super.unread(bytes);
    this.giveBackInput();
    this.below.unread(bytes.replaceAll('\n', '\r\n'));
  }

  write(bytes: string): boolean {
    if (this.chunk !== '') this.giveBackInput();
    return this.writeBelow(bytes.replaceAll('\n', '\r\n'));
  }

  protected copyOnto(below: Stream): Stream {
    return new CrlfLayer(below);
  }
}
