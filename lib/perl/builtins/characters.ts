// What the string built-ins share: `use bytes`, and reading a scalar in whichever form it has.

import { die } from '../runtime/errors.ts';
import { hasHint } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import type { ByteStore } from '../values/byte-buffer.ts';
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

const growths = new WeakMap<Scalar, { length: number; count: number }>();
let lastReadLength = 0;

/**
 * Notes a read of a long byte string. V8 copies a string whole on the first read after each append,
 * so a scalar that keeps growing between reads is switched to its buffer form.
 */
export function noteLongRead(item: Item, length: number): void {
  if (length === lastReadLength || !(item instanceof Scalar)) return;
  lastReadLength = length;
  let seen = growths.get(item);
  if (seen === undefined) growths.set(item, (seen = { length, count: 0 }));
  if (length !== seen.length) seen.count = length > seen.length ? seen.count + 1 : 0;
  seen.length = length;
  if (seen.count < GROWTHS_BEFORE_BUFFER) return;
  seen.count = 0;
  item.enterBufferForm();
}
