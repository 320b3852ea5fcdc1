// A stash as the hash that Perl code sees.

import { PerlArray } from '../values/array.ts';
import { makeConstant } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { mortal, release, retain } from '../values/counting.ts';
import { symbolTables } from '../values/generation.ts';
import { type Glob, GlobSlots, GlobValue, Imported, noteSubChange } from '../values/glob.ts';
import { type HashMagic, iterationOver } from '../values/hash.ts';
import { hooks } from '../values/hooks.ts';
import { newScalar, type Scalar, ScalarRef, scalarOf } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { Referent, stringOf, type Value } from '../values/value.ts';

/** How many entries have been deleted, from any stash. */
export const stashEntries = { removals: 0 };

/** Perl keeps some subs in a stash with no glob, and programs store them that way too. */
function storeShorthand(glob: Glob, value: Value): void {
  if (value instanceof ScalarRef || value instanceof PerlArray) {
    const constant = value instanceof ScalarRef ? value.target : value.aliases().map(scalarOf);
    makeConstant(glob.ensureCode(), constant);
    glob.imported |= Imported.Code;
    // The constant holds a scalar, but only the elements of an array.
    glob.shorthand = value instanceof PerlArray ? retain(value) : value;
  } else if (value instanceof Referent) {
    hooks.assignGlob(glob, value);
  } else if (value !== undefined) {
    glob.ensureCode().prototype = value === -1 ? undefined : toText(value);
    glob.shorthand = value === -1 ? value : stringOf(toText(value));
  }
}

export function stashMagic(stash: Stash, addGlob: (name: string) => Glob): HashMagic {
  const { symbols } = stash;
  const fetch = (key: Value): Value => {
    const glob = symbols.get(toText(key));
    return glob && mortal(glob.shorthand ?? new GlobValue(retain(glob)));
  };
  const store = (key: Value, value: Value): void => {
    if (symbols.get(toText(key))?.shorthand !== undefined) remove(key);
    const existing = symbols.get(toText(key));
    const glob = existing ?? addGlob(toText(key));
    if (existing && value === undefined) glob.swapSlots(new GlobSlots(glob)).release();
    else if (existing || value instanceof GlobValue) hooks.assignGlob(glob, value);
    else storeShorthand(glob, value);
  };
  const remove = (key: Value): Value => {
    const name = toText(key);
    const glob = symbols.get(name);
    if (!glob) return undefined;
    const value = mortal(glob.shorthand ?? glob.toValue());
    symbols.delete(name);
    stashEntries.removals++;
    if (name === 'ISA' || name.endsWith(':')) symbolTables.generation++;
    else noteSubChange(stash);
    release(glob);
    return value;
  };
  return {
    ...iterationOver(() => Array.from(symbols.keys(), (name) => stringOf(name))),
    fetch,
    store,
    delete: remove,
    exists: (key) => symbols.has(toText(key)),
    clear: () => [...symbols.keys()].forEach(remove),
    scalar: () => symbols.size,
    element: (key): Scalar => {
      const name = toText(key);
      const entry = symbols.get(name);
      const glob = entry?.shorthand === undefined ? entry : undefined;
      return newScalar(fetch(name)).setMagic({
        get: () => fetch(name),
        set: (_, value) => store(name, value),
        type: glob && 'GLOB',
        glob,
      });
    },
  };
}
