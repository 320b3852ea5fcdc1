// The usual ways of reading `@_`, which find the arguments in the frame while they wait there.

import { type Frame, NONE_PENDING } from '../runtime/interpreter.ts';
import { underscore } from '../runtime/symbols.ts';
import { ArrayFlag, type PerlArray } from '../values/array.ts';
import type { Item } from '../values/counting.ts';
import { sizedList } from '../values/lists.ts';
import { type Scalar, valueOf } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import type { SubFrame } from './frames.ts';
import { receive } from './shortcuts.ts';

/** By its place in the call. */
function pendingItem(frame: SubFrame, at: number): Item {
  if (at >= frame.pendingCount) return undefined;
  return at === 0 ? frame.first : at === 1 ? frame.second : at === 2 ? frame.third : frame.fourth;
}

/** `@_` itself. */
export function argumentArray(frame: Frame): PerlArray {
  if (frame.pendingCount === NONE_PENDING) return underscore.slots.array ?? underscore.array;
  return (frame as SubFrame).installArguments(frame.passedItems(), (frame as SubFrame).shifted);
}

/** `scalar @_`. */
export function countArguments(frame: Frame): number {
  const { pendingCount } = frame;
  return pendingCount === NONE_PENDING
    ? argumentArray(frame).length
    : pendingCount - (frame as SubFrame).shifted;
}

/** `$_[1]`. */
export function readArgument(frame: Frame, index: number): Value {
  if (frame.pendingCount === NONE_PENDING || index < 0) return argumentArray(frame).get(index);
  return valueOf(pendingItem(frame as SubFrame, (frame as SubFrame).shifted + index));
}

/** `@_`, to be passed on. */
export function aliasArguments(frame: Frame): Item[] {
  if (frame.pendingCount === NONE_PENDING) return argumentArray(frame).aliases();
  const { shifted } = frame as SubFrame;
  const items = sizedList<Item>(frame.pendingCount - shifted);
  for (let i = 0; i < items.length; i++) items[i] = pendingItem(frame as SubFrame, shifted + i);
  return items;
}

/** `@_` as a list, from the index `first` on. */
export function argumentValues(frame: Frame, first = 0): Value[] {
  if (frame.pendingCount === NONE_PENDING) return argumentArray(frame).values(first);
  const from = (frame as SubFrame).shifted + first;
  const values = sizedList<Value>(Math.max(frame.pendingCount - from, 0));
  for (let i = 0; i < values.length; i++)
    values[i] = valueOf(pendingItem(frame as SubFrame, from + i));
  return values;
}

function shiftInGeneral(frame: SubFrame): Item {
  const { pendingCount } = frame;
  if (pendingCount === NONE_PENDING) {
    const args = argumentArray(frame);
    const isLent = args.flags === ArrayFlag.Borrowed && args.head < args.items.length;
    return isLent ? args.items[args.head++] : args.shift();
  }
  const at = frame.shifted;
  if (at === pendingCount) return undefined;
  frame.shifted = at + 1;
  return pendingItem(frame, at);
}

/** Small enough for V8 to inline. */
function shiftItem(frame: SubFrame): Item {
  if (frame.pendingCount < 1 || frame.shifted > 0) return shiftInGeneral(frame);
  frame.shifted = 1;
  return frame.first;
}

/** `shift` in a sub. */
export function shiftArgument(frame: Frame): Value {
  return valueOf(shiftItem(frame as SubFrame));
}

/** `my $x = shift`. */
export function shiftInto(frame: Frame, scalar: Scalar): void {
  receive(scalar, shiftItem(frame as SubFrame));
}

/** `my ($x, $y) = @_`, whose variables lie side by side. */
export function unpackInto(frame: Frame, first: number, count: number): number {
  const { pad, pendingCount } = frame;
  if (pendingCount !== NONE_PENDING) {
    const { shifted } = frame as SubFrame;
    for (let at = 0; at < count; at++)
      receive(pad[first + at] as Scalar, pendingItem(frame as SubFrame, shifted + at));
    return pendingCount - shifted;
  }
  const args = argumentArray(frame);
  if (args.flags !== ArrayFlag.Borrowed) {
    for (let at = 0; at < count; at++) (pad[first + at] as Scalar).set(args.get(at));
    return args.length;
  }
  const { items, head } = args;
  const length = items.length - head;
  for (let at = 0; at < count; at++)
    receive(pad[first + at] as Scalar, at < length ? items[head + at] : undefined);
  return length;
}
