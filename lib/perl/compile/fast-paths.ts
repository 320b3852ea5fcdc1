// The usual cases of reading and writing, for closures to take as arguments. In specialised code
// each use gets its own copy, with its own type feedback, and all else goes to the methods.

import { toBoolean } from '../values/convert.ts';
import { MAX_LIST_LENGTH, type PerlArray } from '../values/array.ts';
import type { Item } from '../values/counting.ts';
import { HOLE, Scalar, ScalarFlag } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { closure, inlined, shared } from './specialize.ts';

const read = (scalar: Scalar): Value =>
  (scalar.flags & ScalarFlag.SlowGet) === 0 ? scalar.value : scalar.get();

const write = (scalar: Scalar, value: Value): unknown =>
  (scalar.flags & ScalarFlag.SlowSet) !== 0 || typeof scalar.value === 'object'
    ? scalar.set(value)
    : (typeof value === 'object' && value.refs++, (scalar.value = value));

const open = (item: Item): Value =>
  item instanceof Scalar
    ? (item.flags & ScalarFlag.SlowGet) === 0
      ? item.value
      : item.get()
    : item;

const hold = (value: Value): Value => (typeof value === 'object' && value.refs++, value);

/** `scalar.get()`. */
export const readScalar = (): typeof read => inlined(read);
/** `scalar.set(value)`. */
export const writeScalar = (): typeof write => inlined(write);
/** `valueOf(item)`. */
export const openItem = (): typeof open => inlined(open);
/** `retain(value)`. */
export const retainValue = (): typeof hold => inlined(hold);

const count = (array: PerlArray): number =>
  array.magic === undefined ? array.items.length - array.head : array.length;

/** `array.length`. */
export const countElements = (): typeof count => inlined(count);

const find = (array: PerlArray, index: number): Scalar => {
  const at = index + array.head;
  const item = index >= 0 && at < array.items.length ? array.items[at] : undefined;
  return item instanceof Scalar && item !== HOLE ? item : array.element(index);
};

/** `array.element(index)`. */
export const findElement = (): typeof find => inlined(find);

/** `array.get(index)`. */
export const readElement = shared<void, (array: PerlArray, index: number) => Value>(() =>
  closure(
    (open) => (array: PerlArray, index: number) => {
      const at = index + array.head;
      return index >= 0 && at < array.items.length ? open(array.items[at]) : array.get(index);
    },
    openItem(),
  ),
);

/** `array.set(index, value)`. */
export const writeElement = shared<
  void,
  (array: PerlArray, index: number, value: Value) => unknown
>(() =>
  closure(
    (hold) => (array: PerlArray, index: number, value: Value) => {
      const at = index + array.head;
      const items = array.items;
      return array.flags === 0 &&
        index >= 0 &&
        (at < items.length
          ? typeof items[at] !== 'object' || items[at] === HOLE
          : at === items.length && at < MAX_LIST_LENGTH)
        ? (items[at] = hold(value))
        : array.set(index, value);
    },
    retainValue(),
  ),
);

/** `toBoolean(value)`. The last test shows fuse.ts and V8 that the result is a boolean. */
export const isTrue = (value: Value): boolean =>
  value === true || (value !== false && value !== undefined && toBoolean(value) === true);
