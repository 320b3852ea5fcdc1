// Elements and slices.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import type { Element, ListSlice, Slice } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { type Item } from '../values/counting.ts';
import { keyText, PerlHash } from '../values/hash.ts';
import { mortalAll, sizedList } from '../values/lists.ts';
import type { Scalar } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { isArguments } from './argument-use.ts';
import { findElement, openItem, readElement, writeElement } from './fast-paths.ts';
import { flatten } from './lists.ts';
import { Op } from './op.ts';
import { hashIn, readField, readPosition, slotOfReference } from './shortcuts.ts';
import { Access, type Closure, type NodeCompiler, type NodeCompilers, type Site } from './site.ts';
import { argumentAt } from './slots.ts';
import { closure } from './specialize.ts';
import { constantIndex, type KeyCache, keyCacheFor, subscriptOf, toIndex } from './subscripts.ts';
import { arrayOf, containerOf, hashOf } from './variables.ts';

export type Container = PerlArray | PerlHash;

/** What an array and a hash have in common, given a subscript that suits. */
export interface Subscriptable {
  get(key: Value): Value;
  set(key: Value, value: Value): void;
  element(key: Value): Scalar;
  alias(key: Value): Scalar;
  exists(key: Value): boolean;
  delete(key: Value): Value;
}

/** The two parts of an element, in the order that they are evaluated. */
export function partsOf(
  node: Element,
  site: Site,
  operator?: string,
): [Closure<Subscriptable>, Closure<Value>] {
  return [containerOf(node.container, site), subscriptOf(node, site, operator)];
}

/** The element's scalar if it has one, since that may be in buffer form or have a `pos`. */
function peekElement(container: Container, key: Value): Item {
  if (container.magic) return container.get(key as number);
  if (container instanceof PerlArray) {
    const index = key as number;
    return index < 0 ? container.get(index) : container.items[index + container.head];
  }
  const slot = container.shape.index.get(keyText(key));
  return slot === undefined ? undefined : container.slots[slot];
}

function readArrayElement(node: Element, site: Site): Closure<Value> {
  const { container } = node;
  const index = constantIndex(node.key);
  const slot = slotOfReference(container, site);
  if (index !== undefined && isArguments(container)) return argumentAt(index);
  if (index !== undefined && slot !== undefined) {
    return closure(
      (slot, index) => (f: Frame) => readPosition(f.pad[slot] as Scalar, index),
      slot,
      index,
    );
  }
  return closure(
    (get, array, index) => (f: Frame) => get(array(f), index(f) as number),
    readElement(),
    arrayOf(container, site, true),
    subscriptOf(node, site),
  );
}

function readHashElement(node: Element, site: Site): Closure<Value> {
  const cache = keyCacheFor(node);
  if (!cache) {
    return closure(
      (container, key) => (f: Frame) => container(f).get(key(f)),
      ...partsOf(node, site),
    );
  }
  const slot = slotOfReference(node.container, site);
  if (slot !== undefined)
    return closure(
      (slot, cache) => (f: Frame) => readField(f.pad[slot] as Scalar, cache),
      slot,
      cache,
    );
  return closure(
    (container, cache, open) => (f: Frame) => {
      const hash = container(f);
      return hash.shape === cache.shape ? open(hash.slots[cache.slot]) : cache.get(hash);
    },
    hashOf(node.container, site, true),
    cache,
    openItem(),
  );
}

const element: NodeCompiler<Element> = {
  scalar: (node, site) =>
    (node.container.sigil === '@' ? readArrayElement : readHashElement)(node, site),
  lvalue(node, site) {
    if (node.container.sigil === '@') {
      return closure(
        (find, array, index) => (f: Frame) => find(array(f), index(f) as number),
        findElement(),
        arrayOf(node.container, site, true),
        subscriptOf(node, site),
      );
    }
    const cache = keyCacheFor(node);
    if (!cache) {
      return closure(
        (container, key) => (f: Frame) => container(f).element(key(f)),
        ...partsOf(node, site),
      );
    }
    return closure(
      (container, cache) => (f: Frame) => {
        const hash = container(f);
        return hash.shape === cache.shape ? hash.elementInSlot(cache.slot) : cache.element(hash);
      },
      hashOf(node.container, site, true),
      cache,
    );
  },
  item(node, site, access) {
    if (access === Access.Modify) return undefined;
    const cache = keyCacheFor(node);
    if (cache) {
      return closure(
        (container, cache, boxes) => (f: Frame) => {
          const hash = container(f);
          if (hash.shape === cache.shape || cache.find(hash) !== undefined) {
            return boxes ? hash.elementInSlot(cache.slot) : hash.slots[cache.slot];
          }
          return boxes ? hash.alias(cache.key) : cache.get(hash);
        },
        hashOf(node.container, site, true),
        cache,
        access === Access.Argument,
      );
    }
    return access === Access.Argument
      ? closure(
          (container, key) => (f: Frame) => container(f).alias(key(f)),
          ...partsOf(node, site),
        )
      : closure(
          (container, key) => (f: Frame) => peekElement(container(f) as Container, key(f)),
          ...partsOf(node, site),
        );
  },
  store(node, site) {
    if (node.container.sigil === '@') {
      return closure(
        (set, array, index) => (f: Frame, value: Value) => set(array(f), index(f) as number, value),
        writeElement(),
        arrayOf(node.container, site, true),
        subscriptOf(node, site),
      );
    }
    const cache = keyCacheFor(node);
    if (!cache) {
      return closure(
        (container, key) => (f: Frame, value: Value) => container(f).set(key(f), value),
        ...partsOf(node, site),
      );
    }
    const slot = slotOfReference(node.container, site);
    if (slot !== undefined) {
      return closure(
        (slot, cache) => (f: Frame, value: Value) =>
          cache.set(hashIn(f.pad[slot] as Scalar), value),
        slot,
        cache,
      );
    }
    return closure(
      (container, cache) => (f: Frame, value: Value) => cache.set(container(f), value),
      hashOf(node.container, site, true),
      cache,
    );
  },
};

type SliceStep<T> = (container: Subscriptable, key: Value) => T;

function eachOfSlice<T>(
  keys: Value[],
  container: Container,
  op: Op,
  step: SliceStep<T>,
  pairs: boolean,
): T[] {
  const results = sizedList<T>(pairs ? 2 * keys.length : keys.length);
  for (let i = 0, at = 0; i < keys.length; i++) {
    const key = keys[i];
    interpreter.op = op;
    if (pairs) results[at++] = key as T;
    results[at++] = step(container, container instanceof PerlArray ? toIndex(key, op) : key);
  }
  return results;
}

function sliceOp({ container, keys }: Slice, operator?: string): Op {
  return new Op(operator ?? (container.sigil === '@' ? 'array slice' : 'hash slice'), [keys]);
}

/** Applies `step` to each element of a slice. */
export function mapSlice<T extends Item>(
  node: Slice,
  site: Site,
  step: SliceStep<T>,
  operator?: string,
): Closure<T[]> {
  return closure(
    (keys, container, op, step, pairs) => (f: Frame) =>
      eachOfSlice(keys(f), container(f), op, step, pairs),
    site.list(node.keys),
    containerOf(node.container, site),
    sliceOp(node, operator),
    step,
    node.pairs,
  );
}

function assignSlice(values: Value[], keys: Value[], container: Container, op: Op): number {
  if (container instanceof PerlHash && container.fill(keys, values)) return keys.length;
  mortalAll(values);
  for (let i = 0; i < keys.length; i++) {
    interpreter.op = op;
    const value = i < values.length ? values[i] : undefined;
    if (container instanceof PerlArray) container.set(toIndex(keys[i], op), value);
    else container.set(keys[i], value);
  }
  return values.length;
}

/** `@hash{...} = LIST` in scalar context, which need not make a variable of each element. */
export function assignedSlice(node: Slice, values: Closure<Value[]>, site: Site): Closure<number> {
  return closure(
    (values, keys, container, op) => (f: Frame) =>
      assignSlice(values(f), keys(f), container(f), op),
    values,
    site.list(node.keys),
    containerOf(node.container, site),
    sliceOp(node),
  );
}

function readFields(hash: PerlHash, caches: KeyCache[]): Value[] {
  const values = sizedList<Value>(caches.length);
  for (let i = 0; i < caches.length; i++) values[i] = caches[i].get(hash);
  return values;
}

/** `@$record{qw(a b)}`, where each key can remember its slot. */
function fields({ container, keys, pairs }: Slice, site: Site): Closure<Value[]> | undefined {
  if (pairs || container.sigil !== '%') return undefined;
  const caches = flatten([keys]).map((key) => keyCacheFor({ kind: 'element', container, key }));
  if (!caches.every((cache) => cache !== undefined)) return undefined;
  return closure(
    (hash, caches) => (f: Frame) => readFields(hash(f), caches),
    hashOf(container, site, true),
    caches,
  );
}

function sliceList<T extends Item>(indices: Value[], list: T[], op: Op): T[] {
  if (list.length === 0) return [];
  return indices.map((index) => list.at(toIndex(index, op)) as T);
}

function listSlice<T extends Item>(node: ListSlice, site: Site, list: Closure<T[]>): Closure<T[]> {
  return closure(
    (indices, list, op) => (f: Frame) => sliceList(indices(f), list(f), op),
    site.list(node.indices),
    list,
    new Op('list slice', [node.indices]),
  );
}

export const elementCompilers: NodeCompilers = {
  element,
  slice: {
    list: (node, site) =>
      fields(node, site) ?? mapSlice(node, site, (container, key) => container.get(key)),
    aliases: (node, site, access) =>
      mapSlice(node, site, (container, key) =>
        access === Access.Modify ? container.element(key) : container.alias(key),
      ),
  },
  listSlice: {
    list: (node, site) => listSlice(node, site, site.list(node.list)),
    aliases: (node, site, access) =>
      access === Access.Modify
        ? listSlice(node, site, site.aliases(node.list, Access.Argument))
        : undefined,
  },
};
