// The built-ins for arrays and hashes that need nothing special from the compiler.

import type { BuiltinTable } from '../runtime/builtin.ts';
import { invokeMethod, listOf } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { TiedArray } from '../runtime/tie.ts';
import { warnIf } from '../runtime/warnings.ts';
import { PerlArray } from '../values/array.ts';
import { Context } from '../values/code.ts';
import { toInteger } from '../values/convert.ts';
import type { PerlHash } from '../values/hash.ts';
import { newScalar } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';

type Container = PerlArray | PerlHash;

function splice(array: PerlArray, args: Value[], context: Context): Value[] {
  if (array.magic instanceof TiedArray) {
    return listOf(invokeMethod(array.magic.object, 'SPLICE', args, context));
  }
  const { length } = array;
  const written = args.length > 0 ? toInteger(args[0]) : 0;
  let offset = written < 0 ? written + length : written;
  if (offset < 0) die(`Modification of non-creatable array value attempted, subscript ${written}`);
  if (offset > length) {
    if (args.length > 1) warnIf('misc', 'splice() offset past end of array');
    offset = length;
  }
  const wanted = args[1] === undefined ? length : toInteger(args[1]);
  const count =
    wanted < 0 ? Math.max(0, length - offset + wanted) : Math.min(wanted, length - offset);
  return array.splice(offset, count, args.slice(2));
}

function spliceWith(context: Context): (array: PerlArray, ...operands: Value[]) => Value[] {
  // The replacement arrives as one list, after the offset and the length if they are written.
  return (array, ...operands) => splice(array, operands.flat(), context);
}

function rewind(container: Container): void {
  if (container instanceof PerlArray) container.ensureExtra().iterator = 0;
  else container.rewind();
}

function count(container: Container): number {
  rewind(container);
  return container instanceof PerlArray ? container.length : container.size;
}

function nextKey(container: Container): Value {
  if (!(container instanceof PerlArray)) return container.nextKey();
  const extra = container.ensureExtra();
  if (extra.iterator < container.length) return extra.iterator++;
  extra.iterator = 0;
  return undefined;
}

export const containerBuiltins: BuiltinTable = {
  push: {
    prototype: '\\@@',
    void: (array: PerlArray, values: Value[]) => array.pushAll(values),
    scalar(array: PerlArray, values: Value[]) {
      array.pushAll(values);
      return array.length;
    },
  },
  unshift: {
    prototype: '\\@@',
    void: (array: PerlArray, values: Value[]) => array.unshiftAll(values),
    scalar(array: PerlArray, values: Value[]) {
      array.unshiftAll(values);
      return array.length;
    },
  },
  pop: { prototype: ';\\@', scalar: (array: PerlArray) => array.pop() },
  shift: { prototype: ';\\@', scalar: (array: PerlArray) => array.shift() },
  splice: {
    prototype: '\\@;$$@',
    list: spliceWith(Context.List),
    scalar: (array: PerlArray, ...operands: Value[]) =>
      spliceWith(Context.Scalar)(array, ...operands).at(-1),
  },
  keys: {
    prototype: '\\[%@]',
    void: rewind,
    scalar: count,
    list: (container: Container) =>
      container instanceof PerlArray
        ? Array.from({ length: count(container) }, (_, index) => index)
        : container.keys(),
    // Assigning to it only asks for room, which V8 finds for itself.
    lvalue: (container: Container) => newScalar(count(container)),
  },
  values: {
    prototype: '\\[%@]',
    void: rewind,
    scalar: count,
    list(container: Container) {
      if (container instanceof PerlArray) rewind(container);
      return container.values();
    },
  },
  each: {
    prototype: '\\[%@]',
    scalar: nextKey,
    list(container: Container) {
      const key = nextKey(container);
      return key === undefined ? [] : [key, container.get(key as number)];
    },
  },
};
