// A stash's globs by name, some of which may not have been made yet.
//
// `use POSIX` defines 900 subs and imports 600, of which a program calls a few. Making them all
// took a tenth of a short program's time, so a port's subs wait until something looks for them.

import type { Glob } from './glob.ts';

/** Makes the glob of this name, which the table no longer has waiting. */
export interface GlobMaker {
  make(name: string): void;
}

export class SymbolTable {
  private readonly globs = new Map<string, Glob>();
  private waiting: Map<string, GlobMaker> | undefined = undefined;

  get(name: string): Glob | undefined {
    const glob = this.globs.get(name);
    return glob !== undefined || this.waiting === undefined ? glob : this.makeIfWaiting(name);
  }

  has(name: string): boolean {
    return this.globs.has(name) || this.makerOf(name) !== undefined;
  }

  set(name: string, glob: Glob): void {
    this.waiting?.delete(name);
    this.globs.set(name, glob);
  }

  delete(name: string): void {
    this.waiting?.delete(name);
    this.globs.delete(name);
  }

  get size(): number {
    return this.globs.size + (this.waiting?.size ?? 0);
  }

  keys(): IterableIterator<string> {
    return this.whole().keys();
  }

  values(): IterableIterator<Glob> {
    return this.whole().values();
  }

  [Symbol.iterator](): IterableIterator<[string, Glob]> {
    return this.whole().entries();
  }

  /** Has `maker` make the glob when it is first wanted. Refuses a name that is here already. */
  defer(name: string, maker: GlobMaker): boolean {
    const waiting = (this.waiting ??= new Map());
    if (this.globs.has(name) || waiting.has(name)) return false;
    waiting.set(name, maker);
    return true;
  }

  /** The same for many, of which some may be repeated. Gives those that it refuses. */
  deferAll(names: string[], maker: GlobMaker): string[] {
    const waiting = (this.waiting ??= new Map());
    const refused: string[] = [];
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (this.globs.has(name) || (waiting.get(name) ?? maker) !== maker) refused.push(name);
      else waiting.set(name, maker);
    }
    return refused;
  }

  makerOf(name: string): GlobMaker | undefined {
    return this.waiting?.get(name);
  }

  private makeIfWaiting(name: string): Glob | undefined {
    const maker = this.makerOf(name);
    if (maker === undefined) return undefined;
    this.waiting?.delete(name);
    maker.make(name);
    return this.globs.get(name);
  }

  private whole(): Map<string, Glob> {
    this.waiting?.forEach((_, name) => this.makeIfWaiting(name));
    this.waiting = undefined;
    return this.globs;
  }
}
