// Safe's compartments, in which another stash stands as `main::`.

import { release, retain } from '../values/counting.ts';
import { symbolTables } from '../values/generation.ts';
import type { Stash } from '../values/stash.ts';
import { mainStash } from './interpreter.ts';
import { onScopeExit } from './save-stack.ts';
import { globIn, symbolRoot } from './symbols.ts';

/** The special variables that the language needs, and that give no hold on the process. */
// prettier-ignore
const SHARED_SPECIALS = [
  '_', '@', '&', '`', "'", '+', '-', '"', ';', '!', ']', '\x08', '\x0e', '\x16', '\x17ARNING_BITS',
  ...'123456789',
];

/** Makes `root` the top of the symbol tables until the scope ends. */
export function enterCompartment(root: Stash): void {
  const outer = symbolRoot.stash;
  if (!root.symbols.has('main::')) {
    root.name = 'main';
    globIn(root, 'main::').setHash(root);
    for (const name of SHARED_SPECIALS) {
      const { slots } = globIn(mainStash, name);
      slots.refs++;
      globIn(root, name).swapSlots(slots).release();
    }
  }
  const setRoot = (stash: Stash): void => {
    symbolRoot.stash = stash;
    symbolTables.generation++;
  };
  // What is loaded outside is not there inside, so `require` keeps a separate record.
  const loaded = globIn(mainStash, 'INC');
  const outerLoaded = retain(loaded.hash);
  loaded.setHash(globIn(root, 'INC').hash);
  onScopeExit(() => {
    setRoot(outer);
    release(loaded.setHash(outerLoaded));
  });
  setRoot(root);
}
