// What values need from the runtime above them. runtime/value-hooks.ts fills in most of it.

import type { PerlArray } from './array.ts';
import type { Glob, GlobSlots } from './glob.ts';
import type { Numeric } from './numbers.ts';
import type { Referent, StringValue, Value } from './value.ts';

export interface ValueHooks {
  /** Dies with the message and the current file and line. */
  die(message: string): never;
  warnUninitialized(): void;
  warnNotNumeric(string: StringValue): void;
  objectToString(object: Referent): StringValue;
  objectToNumeric(object: Referent): Numeric;
  objectToBoolean(object: Referent): boolean;
  assignGlob(glob: Glob, value: Value): void;
  /** The `@_` of the running sub, if these are its slots and it has not been made yet. */
  pendingArray(slots: GlobSlots): PerlArray | undefined;
  /** Refuses an `@ISA` that makes a class its own ancestor. */
  checkInheritance(parents: PerlArray): void;
  /** Calls DESTROY, if the object's class has one. */
  destroy(object: Referent): void;
}

export const hooks: ValueHooks = {
  pendingArray: () => undefined,
} as Partial<ValueHooks> as ValueHooks;
