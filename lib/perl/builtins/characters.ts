// What the string built-ins share: `use bytes`, and reading a scalar in whichever form it has.

import { die } from '../runtime/errors.ts';
import { hasHint } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import type { ByteBuffer, ByteStore } from '../values/byte-buffer.ts';
import { toStringValue } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import { IV_MAX, type Numeric } from '../values/numbers.ts';
import { READ_ONLY_MESSAGE, Scalar, ScalarFlag } from '../values/scalar.ts';
import { characterText } from '../values/text.ts';
import { encodeUtf8 } from '../values/utf8.ts';
import type { StringValue, Value } from '../values/value.ts';

/** The string that an operator sees: under `use bytes`, the bytes that perl would hold. */
export function stringOperand(value: Value): StringValue {
  if (typeof value === 'string') return value;
  const string = toStringValue(value);
  return typeof string !== 'string' && hasHint(Hint.Bytes) ? encodeUtf8(string.text) : string;
}

/** The text of a character whose code point came from the program. */
export function checkedCharacter(codePoint: Numeric): string {
  if (typeof codePoint === 'bigint' && codePoint > IV_MAX) {
    die(
      `Use of code point 0x${codePoint.toString(16).toUpperCase()} is not allowed; ` +
        'the permissible max is 0x7FFFFFFFFFFFFFFF (0x7FFFFFFFFFFFFFFF)',
    );
  }
  return characterText(codePoint);
}

/** The item's value if that can be had with no magic and no copying; otherwise undefined. */
export function plainValue(item: Item): Value {
  if (!(item instanceof Scalar)) return item;
  return (item.flags & ScalarFlag.SlowGet) === 0 ? item.value : undefined;
}

/** The buffer of a scalar in buffer form about which nothing else is unusual. */
export function bufferOf(item: Item): ByteBuffer | undefined {
  const isBuffer =
    item instanceof Scalar && (item.flags & ScalarFlag.SlowSet) === ScalarFlag.Buffer;
  return isBuffer ? item.extra!.buffer : undefined;
}

export function storeOf(item: Item): ByteStore | undefined {
  return item instanceof Scalar ? item.byteStore : undefined;
}

/** To be called before a change to the scalar's byte store, which bypasses `set`. */
export function prepareChange(scalar: Scalar): void {
  if (scalar.flags & ScalarFlag.ReadOnly) die(READ_ONLY_MESSAGE);
  if (scalar.flags & ScalarFlag.Pos) scalar.setPos(-1, false);
}

/** Below this length, copying a string whole after each change costs little. */
export const LONG_STRING = 1024;
const GROWTHS_BEFORE_BUFFER = 8;

interface Growth {
  length: number;
  count: number;
}

const growths = new WeakMap<Scalar, Growth>();
/** The scalar that was last noted, and its entry. */
const watched = {
  scalar: undefined as Scalar | undefined,
  growth: { length: 0, count: 0 },
};

function growthOf(scalar: Scalar, length: number): Growth {
  if (scalar === watched.scalar) return watched.growth;
  let growth = growths.get(scalar);
  if (growth === undefined) growths.set(scalar, (growth = { length, count: 0 }));
  watched.scalar = scalar;
  return (watched.growth = growth);
}

/** Whether part of a byte string of this length may be read without asking `storeForPart`. */
export function isSettled(length: number): boolean {
  return length < LONG_STRING || length === watched.growth.length;
}

/**
 * `storeOf` for an operator that needs only part of the string. V8 copies a string whole on the
 * first read after each append, so a long one that keeps growing between reads is switched to its
 * buffer form here.
 */
export function storeForPart(item: Item): ByteStore | undefined {
  if (!(item instanceof Scalar)) return undefined;
  const { value } = item;
  if (typeof value !== 'string' || item.flags & ScalarFlag.SlowGet) return item.byteStore;
  const { length } = value;
  if (isSettled(length)) return undefined;
  const growth = growthOf(item, length);
  if (length !== growth.length) growth.count = length > growth.length ? growth.count + 1 : 0;
  growth.length = length;
  if (growth.count < GROWTHS_BEFORE_BUFFER || item.getPos() >= 0) return undefined;
  growth.count = 0;
  return item.enterBufferForm();
}

/** After cutting a string short, so that the next append to it counts as growth. */
export function noteCut(scalar: Scalar, length: number): void {
  if (scalar === watched.scalar) watched.growth.length = length;
}
