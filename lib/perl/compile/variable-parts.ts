// `$#array` and `*glob{SLOT}`.

import type { Frame } from '../runtime/interpreter.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { GlobElement } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { toInteger, toText } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import { newScalar, Scalar } from '../values/scalar.ts';
import { stringOf, type Value } from '../values/value.ts';
import { countElements } from './fast-paths.ts';
import { Access, type NodeCompilers, through } from './site.ts';
import { closure } from './specialize.ts';
import { arrayOf, globOf } from './variables.ts';

function setLastIndex(array: PerlArray, value: Value): void {
  array.resize(Math.max(0, toInteger(value) + 1));
}

function lastIndexVariable(array: PerlArray): Scalar {
  return newScalar().setMagic({
    get: () => (array.refs > 0 ? array.length - 1 : undefined),
    set: (_, value) =>
      array.refs > 0
        ? setLastIndex(array, value)
        : warnIf('misc', 'Attempt to set length of freed array'),
  });
}

const GLOB_SLOTS: Record<string, ((glob: Glob) => Value) | undefined> = {
  SCALAR: (glob) => glob.scalar.reference,
  ARRAY: (glob) => (glob.existingArray()?.own(), glob.slots.array),
  HASH: (glob) => glob.slots.hash,
  CODE: (glob) => glob.slots.code,
  IO: (glob) => glob.slots.io,
  FILEHANDLE: (glob) => glob.slots.io,
  FORMAT: (glob) => glob.slots.format,
  GLOB: (glob) => glob,
  NAME: (glob) => stringOf(glob.name),
  PACKAGE: (glob) => glob.stash?.nameValue ?? '__ANON__',
};

function globSlot(glob: Glob, key: Value): Value {
  const name = toText(key);
  return Object.hasOwn(GLOB_SLOTS, name) ? GLOB_SLOTS[name]?.(glob) : undefined;
}

export const variablePartCompilers: NodeCompilers = {
  lastIndex: {
    scalar: (node, site) =>
      closure(
        (count, array) => (f: Frame) => count(array(f)) - 1,
        countElements(),
        arrayOf(node.array, site, true),
      ),
    item: (node, site, access) =>
      access === Access.Modify
        ? through(lastIndexVariable, arrayOf(node.array, site, true))
        : site.scalar(node),
  },
  globElement: {
    scalar: (node: GlobElement, site) =>
      closure(
        (glob, key) => (f: Frame) => globSlot(glob(f), key(f)),
        globOf(node.glob, site),
        site.scalar(node.key),
      ),
  },
};
