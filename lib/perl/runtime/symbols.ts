// Finding globs and stashes by name. Names are text.

import { PerlArray } from '../values/array.ts';
import { Code, makeConstant } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { mortal, release, retain } from '../values/counting.ts';
import { symbolTables } from '../values/generation.ts';
import { Glob, GlobValue, Imported, IoReferent } from '../values/glob.ts';
import { type HashMagic, iterationOver, PerlHash } from '../values/hash.ts';
import { hooks } from '../values/hooks.ts';
import { newScalar, type Scalar, ScalarRef, scalarOf } from '../values/scalar.ts';
import { Stash } from '../values/stash.ts';
import { stringOf, type Value } from '../values/value.ts';
import { interpreter, mainStash } from './interpreter.ts';

export const symbolHooks = {
  /** Gives a new glob in `main` its magic, if its name is special. */
  initializeSpecial: (_glob: Glob): void => {},
  /** Defines `&CORE::name` and the rest, when the package is first named. */
  fillCoreStash: (_stash: Stash): void => {},
  /** Whether any class has overloaded a dereference. Until then, none is looked for. */
  dereferenceOverloaded: false,
};

const ALWAYS_IN_MAIN =
  /^(?:[^A-Za-z_\x80-\uffff]|(?:_|ENV|INC|SIG|ARGV|ARGVOUT|STD(?:IN|OUT|ERR))$)/;

/** Whether an unqualified name means the one in `main` from every package. */
export function isAlwaysInMain(name: string): boolean {
  const first = name.charCodeAt(0);
  return (first < 97 || first > 122) && (name === '' || ALWAYS_IN_MAIN.test(name));
}

/** The glob of this unqualified name in the stash, created if need be. */
export function globIn(stash: Stash, name: string): Glob {
  return stash.symbols.get(name) ?? addGlob(stash, name);
}

function addGlob(stash: Stash, name: string): Glob {
  const glob = retain(new Glob(stash, name));
  stash.symbols.set(name, glob);
  if (name === 'ISA') glob.setArray(new PerlArray([]));
  else if (name[0] === '(' && name.endsWith('{}')) symbolHooks.dereferenceOverloaded = true;
  if (stash === mainStash) symbolHooks.initializeSpecial(glob);
  return glob;
}

function childStash(parent: Stash, key: string, create: boolean): Stash | undefined {
  const existing = parent.symbols.get(key)?.slots.hash;
  if (existing instanceof Stash || !create) return existing instanceof Stash ? existing : undefined;
  const name = key.slice(0, -2);
  const stash = new Stash(parent === mainStash ? name : `${parent.displayName}::${name}`);
  stash.setMagic(stashMagic(stash));
  // Objects and compiled code refer to a stash without counting, so it is never freed.
  stash.refs = 1;
  globIn(parent, key).setHash(stash);
  return stash;
}

/** `'` separates packages too, where a name follows it. */
function normalize(name: string): string {
  return name.includes("'") ? name.replace(/'(?=[^])/g, '::') : name;
}

const stashCache = { generation: 0, byName: new Map<string, Stash>() };

function lookUpStash(name: string, create: boolean): Stash | undefined {
  if (stashCache.generation !== symbolTables.generation) {
    stashCache.generation = symbolTables.generation;
    if (stashCache.byName.size > 0) stashCache.byName.clear();
  }
  let stash = stashCache.byName.get(name);
  if (stash !== undefined) return stash;
  stash = mainStash;
  if (name === 'CORE') symbolHooks.fillCoreStash(childStash(stash, 'CORE::', true) as Stash);
  for (const [index, part] of normalize(name).split('::').entries()) {
    if (part !== '' || index > 0) stash &&= childStash(stash, `${part}::`, create);
  }
  if (stash) stashCache.byName.set(name, stash);
  return stash;
}

export function findStash(name: string): Stash | undefined {
  return lookUpStash(name, false);
}

export function ensureStash(name: string): Stash {
  return lookUpStash(name, true) as Stash;
}

function lookUpGlob(written: string, current: Stash, create: boolean): Glob | undefined {
  const name = normalize(written[0] === '*' && written.length > 2 ? written.slice(1) : written);
  const namesStash = name.endsWith('::');
  const cut = name.lastIndexOf('::', name.length - (namesStash ? 4 : 0));
  let stash: Stash | undefined;
  let key = name;
  if (cut < 0 || name === '::') {
    stash = namesStash || isAlwaysInMain(name) ? mainStash : current;
    if (name === '::') key = 'main::';
  } else {
    stash = lookUpStash(name.slice(0, cut), create);
    key = name.slice(cut + 2);
  }
  if (!stash || !create) return stash?.symbols.get(key);
  if (namesStash && !stash.symbols.has(key)) childStash(stash, key, true);
  return globIn(stash, key);
}

/** The glob that a name, qualified or not, means in `current`. */
export function findGlob(name: string, current = interpreter.statement.stash): Glob | undefined {
  return lookUpGlob(name, current, false);
}

export function ensureGlob(name: string, current = interpreter.statement.stash): Glob {
  return lookUpGlob(name, current, true) as Glob;
}

/** Marks a glob as named by compiled code, which keeps it working even if it leaves its stash. */
export function bindGlob(glob: Glob): Glob {
  if (!glob.bound) retain(glob).bound = true;
  return glob;
}

/** The sub of this full name, if it has a body. */
export function findCode(name: string): Code | undefined {
  const code = findGlob(name, mainStash)?.code;
  return code?.body && code;
}

/** A mortal glob in no stash's table, as `open my $fh` makes. */
export function newAnonymousGlob(name: string, stash = interpreter.statement.stash): Glob {
  return mortal(new Glob(stash, name));
}

/** Perl keeps some subs in a stash with no glob, and programs store them that way too. */
function storeInStash(stash: Stash, name: string, value: Value): void {
  const isNew = !stash.symbols.has(name);
  const glob = globIn(stash, name);
  if (!isNew || value instanceof GlobValue || value instanceof Glob) {
    hooks.assignGlob(glob, value);
  } else if (value instanceof ScalarRef || value instanceof PerlArray) {
    const constant = value instanceof ScalarRef ? value.target : value.aliases().map(scalarOf);
    makeConstant(glob.ensureCode(), constant);
    glob.imported |= Imported.Code;
  } else if (value instanceof Code || value instanceof PerlHash || value instanceof IoReferent) {
    hooks.assignGlob(glob, value);
  } else if (value !== undefined) {
    glob.ensureCode().prototype = value === -1 ? undefined : toText(value);
  }
}

function stashMagic(stash: Stash): HashMagic {
  const { symbols } = stash;
  const fetch = (key: Value): Value => {
    const glob = symbols.get(toText(key));
    return glob && mortal(new GlobValue(retain(glob)));
  };
  const store = (key: Value, value: Value): void => storeInStash(stash, toText(key), value);
  const remove = (key: Value): Value => {
    const value = fetch(key);
    symbolTables.generation++;
    stash.revision++;
    if (value instanceof GlobValue && symbols.delete(toText(key))) release(value.glob);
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
    element: (key): Scalar =>
      newScalar().setMagic({
        get: () => fetch(key),
        set: (_, value) => store(key, value),
        type: symbols.has(toText(key)) ? 'GLOB' : undefined,
      }),
  };
}

mainStash.setMagic(stashMagic(mainStash));
globIn(mainStash, 'main::').setHash(mainStash);

/** `*_`, `*@`. */
export const underscore = bindGlob(globIn(mainStash, '_'));
export const errorGlob = bindGlob(globIn(mainStash, '@'));
