// The commonest expressions on lexicals, each as one call. In plain code that saves closures. In
// specialised code it keeps the function small, which V8 optimises sooner; only the body of a loop
// is worth spelling out in full.

import { toArray, toHash } from '../runtime/dereference.ts';
import type { OpSite } from '../runtime/interpreter.ts';
import type { Pad } from '../runtime/pad.ts';
import { symbolHooks } from '../runtime/symbols.ts';
import type { Expression, Variable } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { type Item, mortal } from '../values/counting.ts';
import { PerlHash } from '../values/hash.ts';
import { growingList } from '../values/lists.ts';
import { newScalar, Scalar, ScalarFlag, valueOf } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import { isLikely, type Value } from '../values/value.ts';
import type { Site } from './site.ts';
import { isSpecializing } from './specialize.ts';
import type { KeyCache } from './subscripts.ts';

/** The slot of a lexical scalar that is merely mentioned. */
export function lexicalSlot(node: Expression): number | undefined {
  const isPlain = node.kind === 'lexical' && node.sigil === '$' && node.declare === undefined;
  return isPlain ? node.slot : undefined;
}

export function takesShortcuts(site: Site): boolean {
  return taint.mode === 0 && !(isSpecializing() && site.isInLoop);
}

/** The slot of `$x` in `@$x` or `%$x`, if shortcuts apply. */
export function slotOfReference(node: Variable, site: Site): number | undefined {
  return node.kind === 'dereference' && takesShortcuts(site)
    ? lexicalSlot(node.operand)
    : undefined;
}

export function newReferent(sigil: string): Value {
  if (sigil === '$') return newScalar().reference;
  return sigil === '@' ? new PerlArray(growingList()) : new PerlHash();
}

/** Gives an undefined variable a reference to something new. */
export function vivify(variable: Scalar, sigil: string): Value {
  if (variable.readOnly) return undefined;
  variable.set(mortal(newReferent(sigil)));
  return variable.get();
}

/** `@$scalar`, created if need be. */
export function arrayIn(scalar: Scalar): PerlArray {
  const value = (scalar.flags & ScalarFlag.SlowGet) === 0 ? scalar.value : scalar.get();
  return isLikely(value, PerlArray) &&
    (value.blessed === undefined || !symbolHooks.dereferenceOverloaded)
    ? value
    : toArray(value ?? vivify(scalar, '@'));
}

/** `scalar @$scalar`. */
export function countIn(scalar: Scalar, op: OpSite): number {
  const value = (scalar.flags & ScalarFlag.SlowGet) === 0 ? scalar.value : scalar.get();
  const isPlain =
    isLikely(value, PerlArray) &&
    value.magic === undefined &&
    (value.blessed === undefined || !symbolHooks.dereferenceOverloaded);
  return isPlain ? value.items.length - value.head : toArray(value, op).length;
}

/** `%$scalar`, created if need be. */
export function hashIn(scalar: Scalar): PerlHash {
  const value = (scalar.flags & ScalarFlag.SlowGet) === 0 ? scalar.value : scalar.get();
  return isLikely(value, PerlHash) &&
    (value.blessed === undefined || !symbolHooks.dereferenceOverloaded)
    ? value
    : toHash(value ?? vivify(scalar, '%'));
}

/** `$scalar->{key}`. */
export function readField(scalar: Scalar, cache: KeyCache): Value {
  const hash = hashIn(scalar);
  return hash.shape === cache.shape ? valueOf(hash.slots[cache.slot]) : cache.lookUp(hash);
}

/** `$scalar->[1]`. */
export function readPosition(scalar: Scalar, index: number): Value {
  return arrayIn(scalar).get(index);
}

/** `scalar.set(valueOf(item))`, with no calls for the new `my` variable that it nearly always is. */
export function receive(scalar: Scalar, item: Item): void {
  const isAlias = item instanceof Scalar;
  if (
    scalar.flags !== 0 ||
    scalar.value !== undefined ||
    (isAlias && item.flags & ScalarFlag.SlowGet)
  )
    return scalar.set(valueOf(item));
  const value = isAlias ? item.value : item;
  if (typeof value === 'object') value.refs++;
  scalar.value = value;
}

/** `my ($x, $y) = LIST`, whose variables lie side by side. */
export function spreadInto(pad: Pad, first: number, count: number, values: Value[]): number {
  const { length } = values;
  for (let at = 0; at < count; at++)
    receive(pad[first + at] as Scalar, at < length ? values[at] : undefined);
  return length;
}
