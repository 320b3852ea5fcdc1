// The subs of a port, and imports of them, that are made only when something looks for them.

import { Code } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import { Imported, noteSubChange } from '../values/glob.ts';
import type { Stash } from '../values/stash.ts';
import type { GlobMaker } from '../values/symbol-table.ts';
import { globIn } from './symbols.ts';

/** Gives a new sub its body, by its name. */
type Definer = (code: Code) => void;

class DeferredSubs implements GlobMaker {
  constructor(
    private readonly stash: Stash,
    private readonly home: Stash,
    private readonly define: Definer,
    /** Shared with importers, who get the sub as it was even if its own glob has changed since. */
    private readonly made = new Map<string, Code>(),
  ) {
    noteSubChange(stash);
  }

  make(name: string): void {
    let code = this.made.get(name);
    if (!code) {
      this.made.set(name, (code = retain(new Code(this.home, name))));
      this.define(code);
    }
    const glob = globIn(this.stash, name);
    // To the program the sub was there all along, so no cache needs to hear of it.
    glob.slots.code = retain(code);
    glob.mentions = 2;
    if (this.stash !== this.home) glob.imported = Imported.Code;
  }

  importedInto(stash: Stash): DeferredSubs {
    return new DeferredSubs(stash, this.home, this.define, this.made);
  }
}

/** Declares subs whose bodies `define` gives later. Gives the names that were taken already. */
export function deferSubs(stash: Stash, names: string[], define: Definer): string[] {
  return stash.symbols.deferAll(names, new DeferredSubs(stash, stash, define));
}

/** Imports those of `names` that are subs not yet made, and new to `into`. Gives the others. */
export function importDeferredSubs(from: Stash, into: Stash, names: string[]): string[] {
  let source: DeferredSubs | undefined;
  let target: DeferredSubs | undefined;
  const others: string[] = [];
  for (let i = 0; i < names.length; i++) {
    const maker = from.symbols.makerOf(names[i]);
    if (maker !== source && maker instanceof DeferredSubs)
      target = (source = maker).importedInto(into);
    if (!target || maker !== source || !into.symbols.defer(names[i], target)) others.push(names[i]);
  }
  return others;
}
