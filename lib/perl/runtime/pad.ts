// A pad holds the lexical variables of one call, by slot.

import { PerlArray } from '../values/array.ts';
import { Code } from '../values/code.ts';
import { release, retain } from '../values/counting.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar } from '../values/scalar.ts';

export type PadVariable = Scalar | PerlArray | PerlHash | Code;
export type Pad = PadVariable[];

/** An empty variable for a name with its sigil. It has one count, which is the pad's. */
export function newVariable(name: string): PadVariable {
  if (name[0] === '$') return new Scalar(undefined);
  if (name[0] === '@') return retain(new PerlArray([]));
  if (name[0] === '%') return retain(new PerlHash());
  const code = new Code(undefined, name.slice(1));
  code.isLexical = true;
  return retain(code);
}

/** Ends a `my` scalar's life. If nothing else holds it, it is emptied and used again. */
export function clearScalar(pad: Pad, slot: number): void {
  const scalar = pad[slot] as Scalar;
  const { value } = scalar;
  if (scalar.refs === 1 && scalar.flags === 0) {
    scalar.value = undefined;
    release(value);
  } else {
    replaceVariable(pad, slot, new Scalar(undefined));
  }
}

/** Ends the life of a `my` variable of any kind. */
export function clearVariable(pad: Pad, slot: number): void {
  const variable = pad[slot];
  if (variable instanceof Scalar) return clearScalar(pad, slot);
  if (variable instanceof Code) {
    if (variable.body) replaceVariable(pad, slot, newVariable(`&${variable.name}`));
  } else if (variable.refs === 1 && !variable.blessed && !variable.extra) {
    variable.dispose();
  } else {
    replaceVariable(pad, slot, newVariable(variable instanceof PerlArray ? '@' : '%'));
  }
}

/** The same for the variables of a scope, last first. */
export function clearVariables(pad: Pad, slots: number[]): void {
  for (let i = slots.length - 1; i >= 0; i--) {
    const variable = pad[slots[i]];
    if (!(variable instanceof Scalar) || variable.refs !== 1 || variable.flags !== 0) {
      clearVariable(pad, slots[i]);
      continue;
    }
    const { value } = variable;
    variable.value = undefined;
    if (typeof value === 'object' && --value.refs === 0) value.free();
  }
}

/** Takes over a count on `variable`. */
export function replaceVariable(pad: Pad, slot: number, variable: PadVariable): void {
  const old = pad[slot];
  pad[slot] = variable;
  release(old);
}
