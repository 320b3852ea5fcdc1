// Method resolution: the order of a class's ancestors, and the method that a name finds.

import type { PerlArray } from '../values/array.ts';
import type { Code } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { symbolTables } from '../values/generation.ts';
import { type Glob, hierarchyGeneration } from '../values/glob.ts';
import { type Ancestry, ClassCache, type Stash } from '../values/stash.ts';
import { die } from './errors.ts';
import { effectiveName, findStash } from './symbols.ts';
import { warnIf } from './warnings.ts';

const MAX_INHERITANCE_DEPTH = 100;

export function classCache(stash: Stash): ClassCache {
  const { cache } = stash;
  if (cache.generation === symbolTables.generation) return cache;
  return (stash.cache = new ClassCache(symbolTables.generation));
}

export function parentsOf(stash: Stash): string[] {
  const names = stash.symbols.get('ISA')?.slots.array?.values() ?? [];
  return names.map((name) => toText(name ?? '') || 'main');
}

export function ancestryOf(stash: Stash, depth = 0): Ancestry {
  const generation = hierarchyGeneration();
  if (stash.ancestry?.generation === generation) return stash.ancestry;
  const names = orderAncestors(stash, stash.mro, depth);
  const stashes = names.map((name, index) => (index === 0 ? stash : findStash(name)));
  return (stash.ancestry = { generation, names, stashes });
}

/** The class and its ancestors, by name, in the order that methods are looked for. */
export function linearize(stash: Stash, mro = stash.mro, depth = 0): string[] {
  return mro === stash.mro ? ancestryOf(stash, depth).names : orderAncestors(stash, mro, depth);
}

/** Called once an `@ISA` has been assigned, so that a cycle is refused there and then. */
export function checkInheritance(parents: PerlArray): void {
  // Any new cycle passes through one of the parents.
  for (const name of parents.values()) {
    const parent = findStash(toText(name ?? ''));
    if (parent) linearize(parent, 'dfs');
  }
}

function orderAncestors(stash: Stash, mro: Stash['mro'], depth: number): string[] {
  if (depth > MAX_INHERITANCE_DEPTH) {
    die(`Recursive inheritance detected in package '${stash.displayName}'`);
  }
  const lines = parentsOf(stash).map((name) => {
    const parent = findStash(name);
    return parent ? linearize(parent, mro, depth + 1) : [name];
  });
  const name = effectiveName(stash);
  return mro === 'c3' ? mergeC3(name, lines) : [...new Set([name, ...lines.flat()])];
}

function mergeC3(className: string, lines: string[][]): string[] {
  const order = [className];
  let rest = [...lines, lines.map(([parent]) => parent)].filter((line) => line.length > 0);
  while (rest.length > 0) {
    const heads = rest.map(([head]) => head);
    const next = heads.find((head) => rest.every((line) => line.indexOf(head) < 1));
    if (next === undefined) {
      const merged = order.map((name) => `\t\t${name},\n`).join('');
      die(
        `Inconsistent hierarchy during C3 merge of class '${order[0]}'\n\t` +
          `current merge results [\n${merged}\t]\n\tmerging failed on '${heads.at(-1)}'`,
      );
    }
    order.push(next);
    rest = rest.map((line) => line.slice(line[0] === next ? 1 : 0)).filter((line) => line.length);
  }
  return order;
}

/** Whether the class is, or inherits from, the named one. */
export function isDerivedFrom(stash: Stash, ancestor: string): boolean {
  const { names, stashes } = ancestryOf(stash);
  if (names.includes(ancestor) || stash.name === ancestor) return true;
  const universal = findStash('UNIVERSAL');
  if (universal && linearize(universal).includes(ancestor)) return true;
  const target = findStash(ancestor);
  return target !== undefined && stashes.includes(target);
}

/** UNIVERSAL and its ancestors. */
function universalClasses(): Ancestry['stashes'] {
  const universal = findStash('UNIVERSAL');
  return universal ? ancestryOf(universal).stashes : [];
}

/** The glob with the method, looking in the ancestors from `start` on, and then in UNIVERSAL. */
export function findMethodGlob(stash: Stash, name: string, start = 0): Glob | undefined {
  const { names: order, stashes } = ancestryOf(stash);
  for (let i = start; i < order.length; i++) {
    const ancestor = stashes[i];
    const glob = ancestor?.symbols.get(name);
    if (glob?.slots.code) return glob;
    if (!ancestor && name[0] !== '(' && name !== 'DESTROY' && name !== 'AUTOLOAD') {
      warnIf(
        'syntax',
        `While trying to resolve method call ${stash.displayName}->${name}() can not locate ` +
          `package "${order[i]}" yet it is mentioned in @${stash.displayName}::ISA ` +
          `(perhaps you forgot to load "${order[i]}"?)`,
      );
    }
  }
  if (stash.name === 'UNIVERSAL') return undefined;
  return universalClasses()
    .map((ancestor) => ancestor?.symbols.get(name))
    .find((glob) => glob?.slots.code);
}

/** What `can` finds: it may be only declared, and AUTOLOAD is not tried. */
export function findMethod(stash: Stash, name: string): Code | undefined {
  const { methods } = classCache(stash);
  let method = methods.get(name);
  if (method === undefined) methods.set(name, (method = findMethodGlob(stash, name)?.code ?? null));
  return method ?? undefined;
}

/** What `SUPER::name` finds from this package. */
export function findSuperMethod(stash: Stash, name: string): Code | undefined {
  const methods = (classCache(stash).redispatches ??= new Map<string, Code | null>());
  let method = methods.get(name);
  if (method === undefined)
    methods.set(name, (method = findMethodGlob(stash, name, 1)?.code ?? null));
  return method ?? undefined;
}
