// The anonymous constructors, `[...]` and `{...}`.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { AnonymousContainer, Expression } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { Context, type Result } from '../values/code.ts';
import { mortal, retainAll } from '../values/counting.ts';
import { PerlHash } from '../values/hash.ts';
import { growingList } from '../values/lists.ts';
import { type Shape, shapeOf } from '../values/shape.ts';
import { taint } from '../values/taint.ts';
import { interned } from '../values/text.ts';
import type { Value } from '../values/value.ts';
import { changesVariable, flatten, tuple, valueList } from './lists.ts';
import { Op } from './op.ts';
import { type Closure, type NodeCompiler, type NodeCompilers, type Site, through } from './site.ts';
import { closure } from './specialize.ts';

function hashFromPairs(pairs: Value[], op: Op): PerlHash {
  const hash = new PerlHash();
  interpreter.op = op;
  if (pairs.length % 2 === 1) warnIf('misc', 'Odd number of elements in anonymous hash');
  hash.assign(pairs);
  return hash;
}

function isCall({ kind }: Expression): boolean {
  return (kind === 'call' || kind === 'methodCall') && taint.mode === 0;
}

/** For values that include the results of calls, which as a rule give one value each. */
function hashFromResults(shape: Shape, results: Result[], op: Op): PerlHash {
  for (let i = 0; i < results.length; i++) {
    if (Array.isArray(results[i]))
      return hashFromPairs(results.flatMap((result, at) => [shape.keys[at], result]).flat(), op);
  }
  return new PerlHash(shape, retainAll(results as Value[]));
}

/** The keys of `{ a => ..., b => ... }`, if they are all constant and different. */
function literalKeys(nodes: Expression[], site: Site): string[] | undefined {
  const keys: string[] = [];
  for (let i = 0; i < nodes.length; i += 2) {
    const key = nodes[i];
    if (key.kind !== 'constant' || typeof key.value !== 'string' || keys.length > 40)
      return undefined;
    if (i + 1 === nodes.length || keys.includes(key.value)) return undefined;
    if (site.isList(nodes[i + 1]) && !isCall(nodes[i + 1])) return undefined;
    keys.push(interned(key.value));
  }
  return keys;
}

function newHashOf({ items }: AnonymousContainer, site: Site): Closure<Value> {
  const nodes = flatten(items);
  const keys = literalKeys(nodes, site);
  const shape = keys && shapeOf(keys, true);
  const values = nodes.filter((_, index) => index % 2 === 1);
  if (shape?.shared && !values.some(isCall)) {
    return closure(
      (shape, values) => (f: Frame) => new PerlHash(shape, retainAll(values(f))),
      shape,
      valueList(values, site, true),
    );
  }
  const op = new Op(
    'anonymous hash ({})',
    nodes.filter((_, index) => index % 2 === 0),
  );
  if (shape?.shared && !values.some(changesVariable)) {
    return closure(
      (shape, results, op) => (f: Frame) => hashFromResults(shape, results(f), op),
      shape,
      tuple<Result>(values.map((node) => site.result(node, Context.List) ?? site.scalar(node))),
      op,
    );
  }
  return closure(
    (pairs, op) => (f: Frame) => hashFromPairs(pairs(f), op),
    valueList(nodes, site),
    op,
  );
}

function newArrayOf({ items }: AnonymousContainer, site: Site): Closure<Value> {
  if (items.length === 0) return closure(() => (_: Frame) => new PerlArray(growingList()));
  return closure(
    (values) => (f: Frame) => new PerlArray(retainAll(values(f))),
    valueList(items, site, true),
  );
}

function constructor(kept: typeof newArrayOf): NodeCompiler<AnonymousContainer> {
  return { kept, scalar: (node, site) => through(mortal, kept(node, site)) };
}

export const constructorCompilers: NodeCompilers = {
  anonymousArray: constructor(newArrayOf),
  anonymousHash: constructor(newHashOf),
};
