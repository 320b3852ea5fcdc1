// The registry of special variables. Each is set up when its glob in `main` is first named.

import type { Glob } from '../values/glob.ts';
import { READ_ONLY_MESSAGE } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { die } from './errors.ts';
import { mainStash } from './interpreter.ts';
import { globIn, symbolHooks } from './symbols.ts';

export type SpecialVariable = (glob: Glob) => void;

const specials = new Map<string, SpecialVariable[]>();

/** A glob's real name: `^W` is control-W, and `^TAINT` is control-T and then `AINT`. */
function globName(name: string): string {
  if (name[0] !== '^' || name.length === 1) return name;
  return String.fromCharCode(name.charCodeAt(1) ^ 64) + name.slice(2);
}

/**
 * Keys are names without the sigil, such as `/`, `^W` and `ENV`; `1` stands for `$1`, `$2` and all
 * the rest. Several tables may have the same key, each for its own slots.
 */
export function registerSpecialVariables(table: Record<string, SpecialVariable>): void {
  for (const key in table) {
    const name = globName(key);
    specials.set(name, [...(specials.get(name) ?? []), table[key]]);
    const existing = mainStash.symbols.get(name);
    if (existing) table[key](existing);
  }
}

symbolHooks.initializeSpecial = (glob: Glob): void => {
  const first = glob.name.charCodeAt(0);
  const isCapture = first >= 49 && first <= 57 && /^\d+$/.test(glob.name);
  for (const initialize of specials.get(isCapture ? '1' : glob.name) ?? []) {
    glob.mentions = 2;
    initialize(glob);
  }
};

/** The glob of a special variable, by its key. Read through it each time: `local` swaps slots. */
export function specialGlob(name: string): Glob {
  return globIn(mainStash, globName(name));
}

/** A scalar that stands for some state. It is read-only without `set`. */
export function computed(get: () => Value, set?: (value: Value) => void): SpecialVariable {
  return (glob) => {
    glob.scalar.setMagic({ get, set: (_, value) => (set ? set(value) : die(READ_ONLY_MESSAGE)) });
  };
}

/** An ordinary scalar with a first value. */
export function initially(value: () => Value): SpecialVariable {
  return (glob) => glob.scalar.set(value());
}
