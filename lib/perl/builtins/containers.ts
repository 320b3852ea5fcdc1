// The built-ins for arrays and hashes that need nothing special from the compiler.

import type { BuiltinTable } from '../runtime/builtin.ts';
import { invokeMethod, listOf } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { TiedArray } from '../runtime/tie.ts';
import { warnIf, warnUnlessDisabled } from '../runtime/warnings.ts';
import { ArrayFlag, PerlArray } from '../values/array.ts';
import { Context } from '../values/code.ts';
import { toInteger } from '../values/convert.ts';
import type { PerlHash } from '../values/hash.ts';
import { concatenateLists, listFrom } from '../values/lists.ts';
import { newScalar, READ_ONLY_MESSAGE } from '../values/scalar.ts';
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
  return array.splice(offset, count, listFrom(args, 2));
}

/** The replacement arrives as one list, after the offset and the length if they are written. */
function spliceIn(context: Context, array: PerlArray, operands: (Value | Value[])[]): Value[] {
  const replacement = Array.isArray(operands.at(-1)) ? (operands.pop() as Value[]) : [];
  return splice(array, concatenateLists(operands as Value[], replacement), context);
}

function unshift(array: PerlArray, values: Value[]): void {
  if (array.flags & ArrayFlag.ReadOnly) die(READ_ONLY_MESSAGE);
  array.unshiftAll(values);
}

function rewind(container: Container): void {
  if (container instanceof PerlArray) container.ensureExtra().iterator = 0;
  else container.rewind();
}

function count(container: Container): number {
  rewind(container);
  return container instanceof PerlArray ? container.length : container.size;
}

/** What `keys(%hash) = N` asked for. V8 finds its own room, so only Hash::Util looks at this. */
export const reservedKeys = new WeakMap<Container, number>();

export function reserveKeys(container: Container, wanted: number): void {
  reservedKeys.set(container, Math.max(wanted, reservedKeys.get(container) ?? 0));
}

/** The hash whose iteration began last, and how many slots it had then. */
const latest = { hash: undefined as PerlHash | undefined, slots: 0 };

/** New keys come last here, so a loop that adds one on each pass would never end if it met them. */
function nextHashKey(hash: PerlHash): Value {
  const position = hash.extra?.iterator ?? 0;
  if (position === 0) {
    latest.hash = hash;
    latest.slots = hash.slots.length;
  } else if (hash === latest.hash && hash.slots.length > latest.slots) {
    warnUnlessDisabled(
      'internal',
      'Use of each() on hash after insertion without resetting hash iterator results in undefined behavior',
    );
    if (position >= latest.slots) return void hash.rewind();
  }
  return hash.nextKey();
}

function nextKey(container: Container): Value {
  if (!(container instanceof PerlArray)) return nextHashKey(container);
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
    void: unshift,
    scalar(array: PerlArray, values: Value[]) {
      unshift(array, values);
      return array.length;
    },
  },
  pop: { prototype: ';\\@', scalar: (array: PerlArray) => array.pop() },
  shift: { prototype: ';\\@', scalar: (array: PerlArray) => array.shift() },
  splice: {
    prototype: '\\@;$$@',
    list: (array: PerlArray, ...operands: Value[]) => spliceIn(Context.List, array, operands),
    scalar: (array: PerlArray, ...operands: Value[]) =>
      spliceIn(Context.Scalar, array, operands).at(-1),
  },
  keys: {
    prototype: '\\[%@]',
    void: rewind,
    scalar: count,
    list: (container: Container) =>
      container instanceof PerlArray
        ? Array.from({ length: count(container) }, (_, index) => index)
        : container.keys(),
    lvalue: (container: Container) =>
      newScalar().setMagic({
        type: 'LVALUE',
        get: () => count(container),
        set: (_, wanted) => reserveKeys(container, toInteger(wanted)),
      }),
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
