// Finding globs and stashes by name. Names are text.

import { PerlArray } from '../values/array.ts';
import type { Code } from '../values/code.ts';
import { mortal, retain } from '../values/counting.ts';
import { Glob, hierarchyGeneration } from '../values/glob.ts';
import { interned } from '../values/text.ts';
import { Stash } from '../values/stash.ts';
import { interpreter, mainStash } from './interpreter.ts';
import { stashEntries, stashMagic } from './stash-entries.ts';

/** What `main::` means. It is `mainStash` except inside a Safe compartment. */
export const symbolRoot = { stash: mainStash };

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
  if (name[0] === '(') {
    stash.hasOverloadSymbols = true;
    if (name.endsWith('{}')) symbolHooks.dereferenceOverloaded = true;
  }
  if (stash === mainStash) symbolHooks.initializeSpecial(glob);
  return glob;
}

export function newStash(name: string | undefined): Stash {
  const stash = new Stash(name && interned(name));
  stash.setMagic(stashMagic(stash, (entry) => addGlob(stash, entry)));
  return stash;
}

/** The stash under `key`. It is created, with this name, only if a name is given. */
function childStash(parent: Stash, key: string, name: string | undefined): Stash | undefined {
  const existing = parent.symbols.get(key)?.slots.hash;
  if (existing instanceof Stash) {
    // It may have lost its name to `undef %Package::`.
    existing.name ??= name;
    return existing;
  }
  if (name === undefined) return undefined;
  const stash = newStash(name);
  globIn(parent, key).setHash(stash);
  return stash;
}

/** `'` separates packages too, where a name follows it. */
function normalize(name: string): string {
  return name.includes("'") ? name.replace(/'(?=[^])/g, '::') : name;
}

const MAX_CACHED_NAMES = 10_000;

/** null marks a name that has no package. */
const stashCache = { generation: 0, byName: new Map<string, Stash | null>() };

let hasCoreSubs = false;

function lookUpStash(name: string, create: boolean): Stash | undefined {
  if (
    stashCache.generation !== hierarchyGeneration() ||
    stashCache.byName.size > MAX_CACHED_NAMES
  ) {
    stashCache.generation = hierarchyGeneration();
    if (stashCache.byName.size > 0) stashCache.byName.clear();
  }
  const known = stashCache.byName.get(name);
  if (known === null ? !create : known?.name !== undefined) return known ?? undefined;
  const stash = resolveStashName(name, create);
  stashCache.byName.set(interned(name), stash ?? null);
  return stash;
}

function resolveStashName(name: string, create: boolean): Stash | undefined {
  // Never inside a compartment, where these subs would get round the operation mask.
  if (name === 'CORE' && !hasCoreSubs && symbolRoot.stash === mainStash) {
    hasCoreSubs = true;
    symbolHooks.fillCoreStash(childStash(mainStash, 'CORE::', name) as Stash);
  }
  let stash: Stash | undefined = symbolRoot.stash;
  // Separators are read from the left, so the stash of "A:" is the entry ":" in that of "A".
  const parts = `${normalize(name)}::`.split('::');
  for (let i = parts[0] === '' ? 1 : 0; stash && i < parts.length; i++) {
    const isLast = i === parts.length - 1;
    const path = isLast || !create ? name : parts.slice(0, i + 1).join('::');
    const key = isLast ? parts[i] : `${parts[i]}::`;
    if (key !== '') stash = childStash(stash, key, create ? path : undefined);
  }
  return stash;
}

export function findStash(name: string): Stash | undefined {
  return lookUpStash(name, false);
}

export function ensureStash(name: string): Stash {
  return lookUpStash(name, true) as Stash;
}

/** Where the last `::` that has something after it starts, or -1. */
function lastSeparator(name: string): number {
  let last = -1;
  for (let at = name.indexOf('::'); at >= 0 && at < name.length - 2;) {
    last = at;
    at = name.indexOf('::', at + 2);
  }
  return last;
}

/** Globs by qualified name, for symbolic references. */
const globCache = { generation: 0, byName: new Map<string, Glob>() };

function lookUpGlob(written: string, current: Stash, create: boolean): Glob | undefined {
  const { byName } = globCache;
  const generation = hierarchyGeneration() + stashEntries.removals;
  if (globCache.generation !== generation || byName.size > MAX_CACHED_NAMES) {
    globCache.generation = generation;
    if (byName.size > 0) byName.clear();
  }
  const known = byName.get(written);
  if (known !== undefined) return known;
  const glob = resolveGlobName(written, current, create);
  if (glob && written.includes('::') && !written.endsWith(':')) byName.set(written, glob);
  return glob;
}

function resolveGlobName(written: string, current: Stash, create: boolean): Glob | undefined {
  const starred = written[0] === '*' && /^\*[A-Za-z_\x80-\uffff]./.test(written);
  const name = written === '::' ? 'main::' : normalize(starred ? written.slice(1) : written);
  const cut = lastSeparator(name);
  const key = cut < 0 ? name : name.slice(cut + 2);
  const namesStash = name.endsWith('::');
  let stash: Stash | undefined;
  if (cut >= 0) stash = lookUpStash(name.slice(0, cut), create);
  else stash = namesStash || isAlwaysInMain(name) ? symbolRoot.stash : current;
  if (!stash || !create) return stash?.symbols.get(key);
  if (namesStash && !stash.symbols.get(key)?.slots.hash) childStash(stash, key, name.slice(0, -2));
  return globIn(stash, key);
}

/** The glob that a name, qualified or not, means in `current`. */
export function findGlob(name: string, current = interpreter.statement.stash): Glob | undefined {
  return lookUpGlob(name, current, false);
}

export function ensureGlob(name: string, current = interpreter.statement.stash): Glob {
  const glob = lookUpGlob(name, current, true) as Glob;
  glob.shorthand = undefined;
  return glob;
}

/** Marks a glob as named by compiled code, which keeps it working even if it leaves its stash. */
export function bindGlob(glob: Glob): Glob {
  if (!glob.bound) retain(glob).bound = true;
  glob.shorthand = undefined;
  return glob;
}

/** The sub of this full name, if it has a body. */
export function findCode(name: string): Code | undefined {
  const code = findGlob(name, symbolRoot.stash)?.code;
  return code?.body && code;
}

/** A mortal glob in no stash's table, as `open my $fh` makes. */
export function newAnonymousGlob(name: string, stash = interpreter.statement.stash): Glob {
  return mortal(new Glob(stash, name));
}

/** Every stash that can be reached from `main::`, with the first name that leads to it. */
export function reachableStashes(): Map<Stash, string> {
  const paths = new Map([[symbolRoot.stash, 'main']]);
  for (const [stash, path] of paths) {
    for (const [key, { slots }] of stash.symbols) {
      if (!(slots.hash instanceof Stash) || paths.has(slots.hash) || !key.endsWith(':')) continue;
      const name = key === ':' ? `${path}:` : `${path}::${key.slice(0, -2)}`;
      paths.set(slots.hash, name.replace(/^main::/, ''));
    }
  }
  return paths;
}

/** The name that finds a stash now. It differs from the stash's own once that has been moved. */
export function effectiveName(stash: Stash): string {
  if (stash.name !== undefined && findStash(stash.name) === stash) return stash.name;
  return reachableStashes().get(stash) ?? stash.displayName;
}

mainStash.setMagic(stashMagic(mainStash, (name) => addGlob(mainStash, name)));
globIn(mainStash, 'main::').setHash(mainStash);

/** `*_`, `*@`. */
export const underscore = bindGlob(globIn(mainStash, '_'));
export const errorGlob = bindGlob(globIn(mainStash, '@'));
