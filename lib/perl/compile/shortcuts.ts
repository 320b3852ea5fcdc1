// One closure in place of several, for the commonest expressions in plain code. Each deals with the
// usual case, and leaves any other to the general closure. Specialised code has no need of them.

import type { Frame } from '../runtime/interpreter.ts';
import { symbolHooks, underscore } from '../runtime/symbols.ts';
import type { Expression, Variable } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { PerlHash } from '../values/hash.ts';
import { type Scalar, ScalarFlag, valueOf } from '../values/scalar.ts';
import type { Referent, Value } from '../values/value.ts';
import type { Closure } from './site.ts';
import { isSpecializing } from './specialize.ts';
import type { KeyCache } from './subscripts.ts';

/** The slot of a lexical scalar that is merely mentioned, if shortcuts apply. */
export function plainSlot(node: Expression): number | undefined {
  const isPlain = node.kind === 'lexical' && node.sigil === '$' && node.declare === undefined;
  return isPlain && !isSpecializing() ? node.slot : undefined;
}

function slotOfReference(node: Variable): number | undefined {
  return node.kind === 'dereference' ? plainSlot(node.operand) : undefined;
}

function isAsItSeems(scalar: Scalar, referent: Referent): boolean {
  return (
    (scalar.flags & ScalarFlag.SlowGet) === 0 &&
    (referent.blessed === undefined || !symbolHooks.dereferenceOverloaded)
  );
}

/** `@$lexical`. */
export function arrayShortcut(node: Variable, general: Closure<PerlArray>): Closure<PerlArray> {
  const slot = slotOfReference(node);
  if (slot === undefined) return general;
  return (frame) => {
    const scalar = frame.pad[slot] as Scalar;
    const { value } = scalar;
    return value instanceof PerlArray && isAsItSeems(scalar, value) ? value : general(frame);
  };
}

/** `%$lexical`. */
export function hashShortcut(node: Variable, general: Closure<PerlHash>): Closure<PerlHash> {
  const slot = slotOfReference(node);
  if (slot === undefined) return general;
  return (frame) => {
    const scalar = frame.pad[slot] as Scalar;
    const { value } = scalar;
    return value instanceof PerlHash && isAsItSeems(scalar, value) ? value : general(frame);
  };
}

/** `$self->{key}`. `vivifies` says that the general closure must see to an undefined value. */
export function fieldShortcut(
  container: Variable,
  cache: KeyCache,
  general: Closure<Value>,
  vivifies: boolean,
): Closure<Value> {
  const slot = slotOfReference(container);
  if (slot === undefined) return general;
  return (frame) => {
    const scalar = frame.pad[slot] as Scalar;
    const hash = scalar.value;
    if (!(hash instanceof PerlHash) || !isAsItSeems(scalar, hash)) return general(frame);
    if (hash.shape !== cache.shape) return vivifies ? general(frame) : cache.get(hash);
    return valueOf(hash.slots[cache.slot]) ?? (vivifies ? general(frame) : undefined);
  };
}

export function isArguments(node: Expression): boolean {
  return node.kind === 'global' && node.sigil === '@' && node.glob === underscore;
}

/** `$_[0]`. */
export function argumentShortcut(container: Variable, key: Expression): Closure<Value> | undefined {
  const index = key.kind === 'constant' ? key.value : undefined;
  if (isSpecializing() || !isArguments(container) || !Number.isSafeInteger(index)) return undefined;
  return () => underscore.array.get(index as number);
}

/** The arguments of a call, where there are one or two and both are lexicals. */
export function lexicalsShortcut(nodes: Expression[]): Closure<Scalar[]> | undefined {
  if (nodes.length === 0 || nodes.length > 2) return undefined;
  const [first, second] = nodes.map(plainSlot);
  if (first === undefined) return undefined;
  if (nodes.length === 1) return ({ pad }: Frame) => [pad[first] as Scalar];
  return second === undefined
    ? undefined
    : ({ pad }: Frame) => [pad[first] as Scalar, pad[second] as Scalar];
}
