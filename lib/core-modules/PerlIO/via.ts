// The `:via(CLASS)` layer, whose work is done by the methods of a Perl class.

import * as host from '../../perl/api/host.ts';
import { attempt, callScalar, definePort, findMethod, findStash } from '../../perl/api/index.ts';
import { type Glob, type Item, newAnonymousGlob, newScalar } from '../../perl/api/index.ts';
import { Referent, release, requireModule, retain, type Stash } from '../../perl/api/index.ts';
import { toBoolean, toInteger, type Value, warnIf } from '../../perl/api/index.ts';
import { bytesOf, ensureHandle, fail, FilterLayer, registerLayer } from '../../perl/api/io.ts';
import type { Stream } from '../../perl/api/io.ts';

const READ_SIZE = 8192;

class ViaLayer extends FilterLayer {
  private object: Value;
  /** The layers below, as the handle that each method is given. */
  private readonly lower: Glob;

  constructor(
    below: Stream,
    private readonly stash: Stash,
  ) {
    super(below, 'via', stash.displayName);
    this.object = stash.displayName;
    this.lower = retain(newAnonymousGlob('_GEN_0', stash));
    const handle = ensureHandle(this.lower);
    handle.kind = 'standard';
    handle.input = below;
    handle.output = below.writable ? below : undefined;
  }

  /** Gives null if the class has no such method. */
  private call(name: string, ...args: Item[]): Value | null {
    const method = findMethod(this.stash, name);
    return method ? callScalar(method, [this.object, ...args, this.lower]) : null;
  }

  private status(name: string, ...args: Item[]): number | null {
    const result = this.call(name, ...args);
    return result === null ? null : toInteger(result ?? 0);
  }

  start(): this | undefined {
    const mode = this.readable ? (this.writable ? 'r+' : 'r') : 'w';
    const result = this.call('PUSHED', mode);
    if (result instanceof Referent) this.object = retain(result);
    else if (result === null || toInteger(result ?? 0) !== 0) return fail(host.ENOSYS);
    this.utf8 = toBoolean(this.call('UTF8', this.below.utf8) ?? false);
    this.isBinarySafe = findMethod(this.stash, 'BINMODE') !== undefined;
    return this;
  }

  protected pull(): string {
    const filled = this.call('FILL');
    if (filled !== null) return bytesOf(filled ?? '');
    const buffer = newScalar('');
    return (this.status('READ', buffer, READ_SIZE) ?? 0) > 0 ? bytesOf(buffer.get()) : '';
  }

  protected readAhead(): string {
    return '';
  }

  write(bytes: string): boolean {
    return (this.status('WRITE', bytes) ?? -1) >= 0;
  }

  override flush(): boolean {
    return (this.status('FLUSH') ?? 0) === 0 && this.below.flush();
  }

  override seek(offset: number, whence: number): boolean {
    this.discardInput();
    return this.status('SEEK', offset, whence) === 0;
  }

  override tell(): number {
    return this.status('TELL') ?? -1;
  }

  override close(): boolean {
    const flushed = this.flush();
    const closed = this.below.close();
    ensureHandle(this.lower).detach();
    const status = this.status('CLOSE') ?? 0;
    this.popped();
    return flushed && closed && status === 0;
  }

  override popped(): void {
    if (ensureHandle(this.lower).output) this.flush();
    this.call('POPPED');
    release(this.object);
    release(this.lower);
  }

  protected copyOnto(below: Stream): Stream | undefined {
    return new ViaLayer(below, this.stash).start();
  }
}

function pushVia(top: Stream, name = ''): Stream | undefined {
  const find = (): Stash | undefined => findStash(`PerlIO::via::${name}`) ?? findStash(name);
  if (name !== '' && !find()) attempt(() => requireModule(`PerlIO::via::${name}`));
  const stash = name === '' ? undefined : find();
  if (stash) return new ViaLayer(top, stash).start();
  warnIf('layer', name === '' ? 'No package specified' : `Cannot find package '${name}'`);
  return fail(host.ENOSYS);
}

export default definePort({
  package: 'PerlIO::via',
  version: '0.18',
  setup: () => registerLayer('via', pushVia),
});
