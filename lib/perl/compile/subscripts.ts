// The subscript of an element: an index, a computed key, or a constant key with its cache.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { overloadsOf } from '../runtime/overload.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { Element, Expression } from '../syntax/ast.ts';
import { toInteger, toText } from '../values/convert.ts';
import { retain } from '../values/counting.ts';
import type { PerlHash } from '../values/hash.ts';
import { type Scalar, valueOf } from '../values/scalar.ts';
import type { Shape } from '../values/shape.ts';
import { interned } from '../values/text.ts';
import { Referent, type Value } from '../values/value.ts';
import { constantNumber } from './constants.ts';
import { Op } from './op.ts';
import { type Closure, constantly, type Site } from './site.ts';
import { closure } from './specialize.ts';

export function toIndex(value: Value, op: Op): number {
  interpreter.op = op;
  if (value instanceof Referent && !overloadsOf(value)) {
    warnIf('misc', `Use of reference "${toText(value)}" as array index`);
  }
  return toInteger(value);
}

/** The value of a subscript that is a small integer, as written. */
export function constantIndex(key: Expression): number | undefined {
  const value = constantNumber(key);
  return value !== undefined && value === (value | 0) ? value | 0 : undefined;
}

function indexOf({ key }: Element, site: Site, description: string): Closure<number> {
  const index = constantIndex(key);
  if (index !== undefined) return constantly(index);
  return closure(
    (read, op) => (f: Frame) => {
      const value = read(f);
      return typeof value === 'number' && (value | 0) === value ? value | 0 : toIndex(value, op);
    },
    site.scalar(key),
    new Op(description, [key]),
  );
}

function undefinedKey(op: Op): string {
  interpreter.op = op;
  return toText(undefined);
}

function keyOf({ key }: Element, site: Site, description: string): Closure<Value> {
  return closure(
    (read, op) => (f: Frame) => read(f) ?? undefinedKey(op),
    site.scalar(key),
    new Op(description, [key]),
  );
}

/** An index or a key, as the container needs. `operator` names it in a warning. */
export function subscriptOf(node: Element, site: Site, operator?: string): Closure<Value> {
  return node.container.sigil === '@'
    ? indexOf(node, site, operator ?? 'array element')
    : keyOf(node, site, operator ?? 'hash element');
}

/** A constant subscript, which remembers its slot in the last shape that it met. */
export class KeyCache {
  shape: Shape | undefined = undefined;
  slot = 0;
  private previousShape: Shape | undefined = undefined;
  private previousSlot = 0;
  /** A shape that lacked the key when it had this many, which it goes on doing until it has more. */
  private shapeWithout: Shape | undefined = undefined;
  private sizeWithout = 0;

  constructor(readonly key: string) {}

  /** The key's slot, if it is there, which is also left in `slot`. */
  find({ shape, slots }: PerlHash): number | undefined {
    if (shape === this.shapeWithout && slots.length === this.sizeWithout) return undefined;
    const slot = shape === this.previousShape ? this.previousSlot : shape.index.get(this.key);
    if (slot === undefined) {
      this.shapeWithout = shape;
      this.sizeWithout = slots.length;
    } else if (shape !== this.shape) {
      shape.isCached = true;
      this.previousShape = this.shape;
      this.previousSlot = this.slot;
      this.shape = shape;
      this.slot = slot;
    }
    return slot;
  }

  get(hash: PerlHash): Value {
    return hash.shape === this.shape ? valueOf(hash.slots[this.slot]) : this.lookUp(hash);
  }

  lookUp(hash: PerlHash): Value {
    const slot = this.find(hash);
    return slot === undefined ? hash.magic?.fetch(this.key) : valueOf(hash.slots[slot]);
  }

  set(hash: PerlHash, value: Value): void {
    const slot = hash.shape === this.shape ? this.slot : this.find(hash);
    if (slot !== undefined) hash.setSlot(slot, value);
    else if (hash.magic) hash.magic.store(this.key, value);
    else hash.insert(this.key, retain(value), true);
  }

  element(hash: PerlHash): Scalar {
    if (hash.magic) return hash.element(this.key);
    return hash.elementInSlot(this.find(hash) ?? hash.insert(this.key, undefined, true));
  }
}

export function keyCacheFor({ container, key }: Element): KeyCache | undefined {
  const isConstant = container.sigil === '%' && key.kind === 'constant';
  return isConstant && typeof key.value === 'string'
    ? new KeyCache(interned(key.value))
    : undefined;
}
