// The closures that depend on nothing but a slot of the pad or an index of `@_`. Nearly half of all
// the closures that plain code calls are these.

import type { Frame } from '../runtime/interpreter.ts';
import { clearScalar, clearVariable } from '../runtime/pad.ts';
import { type Scalar, ScalarFlag } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { readArgument, shiftInto } from './arguments.ts';
import { writeScalar } from './fast-paths.ts';
import { arrayIn, hashIn } from './shortcuts.ts';
import { closure, shared } from './specialize.ts';

export const variableAt = shared((slot: number) =>
  closure((slot) => (f: Frame) => f.pad[slot], slot),
);

/** `$x`. */
export const valueAt = shared((slot: number) =>
  closure(
    (slot) => (f: Frame) => {
      const scalar = f.pad[slot] as Scalar;
      return (scalar.flags & ScalarFlag.SlowGet) === 0 ? scalar.value : scalar.get();
    },
    slot,
  ),
);

/** `$x = ...`. */
export const storeAt = shared((slot: number) =>
  closure(
    (write, slot) => (f: Frame, value: Value) => write(f.pad[slot] as Scalar, value),
    writeScalar(),
    slot,
  ),
);

/** `@$x`, created if need be. */
export const arrayBehind = shared((slot: number) =>
  closure((slot) => (f: Frame) => arrayIn(f.pad[slot] as Scalar), slot),
);

/** `%$x`, created if need be. */
export const hashBehind = shared((slot: number) =>
  closure((slot) => (f: Frame) => hashIn(f.pad[slot] as Scalar), slot),
);

/** `my $x = shift`. */
export const shiftingInto = shared((slot: number) =>
  closure((slot) => (f: Frame) => shiftInto(f, f.pad[slot] as Scalar), slot),
);

/** `$_[1]`. */
export const argumentAt = shared((index: number) =>
  closure((index) => (f: Frame) => readArgument(f, index), index),
);

/** The end of a `my` scalar's life. */
export const clearingScalar = shared((slot: number) =>
  closure(
    (slot) => (f: Frame) => {
      const scalar = f.pad[slot] as Scalar;
      const value = scalar.value;
      return scalar.refs === 1 && scalar.flags === 0
        ? ((scalar.value = undefined),
          typeof value === 'object' && --value.refs === 0 && value.free())
        : clearScalar(f.pad, slot);
    },
    slot,
  ),
);

/** The same for a variable of any kind. */
export const clearingVariable = shared((slot: number) =>
  closure((slot) => (f: Frame) => clearVariable(f.pad, slot), slot),
);
