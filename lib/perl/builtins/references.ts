// The built-ins for references, objects and ties.

import { type BuiltinTable, findBuiltin } from '../runtime/builtin.ts';
import { toExistingCode } from '../runtime/dereference.ts';
import { die } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { blessValue } from '../runtime/objects.ts';
import { overloadsOf } from '../runtime/overload.ts';
import { patternOperators } from '../runtime/pattern-operators.ts';
import { ensureStash } from '../runtime/symbols.ts';
import { tie, type Tieable, tiedObject, untie } from '../runtime/tie.ts';
import { warnIf } from '../runtime/warnings.ts';
import { Code, makeConstant } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { type Item, mortal } from '../values/counting.ts';
import { constantScalar, Scalar } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { Referent, stringOf, type Value } from '../values/value.ts';

function classToBlessInto(name: Value): Stash {
  if (name instanceof Referent && !overloadsOf(name)) die('Attempt to bless into a reference');
  const text = toText(name);
  if (text === '') warnIf('misc', "Explicit blessing to '' (assuming package main)");
  return ensureStash(text);
}

function prototypeOf(value: Value): Value {
  const name = typeof value === 'string' && value.startsWith('CORE::') ? value.slice(6) : undefined;
  if (name === undefined || name.includes('::')) {
    const prototype = toExistingCode(value)?.prototype;
    return prototype && stringOf(prototype);
  }
  return corePrototypes.lookUp(name);
}

/** The parser knows the keywords that are no built-ins, and replaces this. */
export const corePrototypes = {
  lookUp: (name: string): Value =>
    (findBuiltin(name) ?? die(`Can't find an opnumber for '${name}'`)).prototype,
};

/** `reset "a-z"`: empties the current package's variables that start with those letters. */
function reset(...args: Value[]): Value {
  if (args.length === 0) patternOperators.resetOnceOnly();
  const text = args.length === 0 ? '' : toText(args[0]);
  const ranges = Array.from(text.matchAll(/([^])(?:-([^]))?/g), ([, from, to]) => [
    from,
    to ?? from,
  ]);
  for (const [name, glob] of interpreter.statement.stash.symbols) {
    if (!ranges.some(([from, to]) => name[0] >= from && name[0] <= to)) continue;
    const { slots } = glob;
    if (!slots.scalar.readOnly && !slots.scalar.magic) slots.scalar.set(undefined);
    glob.existingArray()?.assign([]);
    if (!name.endsWith('::')) slots.hash?.clear();
  }
  return 1;
}

/** `tie $$globref` ties the handle. */
function tieTarget(variable: Tieable): Tieable {
  return (variable instanceof Scalar && variable.magic?.glob) || variable;
}

export const referenceBuiltins: BuiltinTable = {
  ref: {
    prototype: '_',
    scalar: (value: Value) =>
      value instanceof Referent ? (value.blessed?.nameValue ?? value.type) : '',
  },
  bless: {
    prototype: '$;$',
    scalar: (value: Value, name: Value) => blessValue(value, classToBlessInto(name)),
    variant: (argumentCount) =>
      argumentCount === 1
        ? {
            prototype: '$',
            scalar: (value: Value) => blessValue(value, interpreter.statement.stash),
          }
        : undefined,
  },
  prototype: { prototype: '_', scalar: prototypeOf },
  tie: {
    prototype: '\\[$@%*]$@',
    operands: ['container', 'aliases'],
    scalar: (variable: Tieable, args: Item[]) => tie(tieTarget(variable), args),
  },
  tied: {
    prototype: '\\[$@%*]',
    scalar: (variable: Tieable) => tiedObject(tieTarget(variable))?.get(),
  },
  untie: {
    prototype: '\\[$@%*]',
    scalar(variable: Tieable) {
      untie(tieTarget(variable));
      return true;
    },
  },
  // Without threads, there is nothing to lock.
  lock: {
    prototype: '\\[$@%&*]',
    scalar: (variable: Scalar | Referent) =>
      variable instanceof Scalar ? variable.get() : variable,
  },
  // What `sub : const {...}` does with the value of its body.
  anonconst: {
    prototype: '$',
    scalar: (value: Value) =>
      mortal(
        makeConstant(new Code(interpreter.statement.stash, '__ANON__'), constantScalar(value)),
      ),
  },
  reset: { prototype: ';$', scalar: reset },
  study: { prototype: '_', scalar: (value: Value) => toText(value) !== '' },
};
