// perlfunc "vec": a string as a vector of unsigned integers.

import type { Builtin } from '../runtime/builtin.ts';
import { die } from '../runtime/errors.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { ByteStore } from '../values/byte-buffer.ts';
import { toInteger, toNumeric, toStringValue } from '../values/convert.ts';
import { type Item, release, retain } from '../values/counting.ts';
import { castToUv, integerOf, type Numeric } from '../values/numbers.ts';
import { newScalar, type Scalar, valueOf } from '../values/scalar.ts';
import { Tainted, tainted } from '../values/taint.ts';
import { hasWide } from '../values/text.ts';
import { textOf, Utf8String, type Value } from '../values/value.ts';
import { bufferOf, prepareChange, storeForPart } from './characters.ts';

/** From this length on, a change switches the scalar to its buffer form. */
const BUFFER_WORTHY = 16;
/** Node's longest buffer is a little under twice this, and the buffer form leaves room to grow. */
const MAX_VECTOR_BYTES = 2 ** 31;

function checkedBits(value: Value): number {
  const bits = toInteger(value);
  if (bits < 1 || bits > 64 || (bits & (bits - 1)) !== 0) die('Illegal number of bits in vec');
  if (bits === 64) warnIf('portable', 'Bit vector size > 32 non-portable');
  return bits;
}

function toIndex(value: Value): number {
  return typeof value === 'number' && (value | 0) === value
    ? value
    : Math.trunc(Number(toNumeric(value))) || 0;
}

function bytesOf(value: Value): string {
  if (typeof value === 'string') return value;
  const text = textOf(toStringValue(value));
  if (hasWide(text))
    die('Use of strings with code points over 0xFF as arguments to vec is forbidden');
  return text;
}

function byteOf(bytes: string | ByteStore, offset: number): number {
  if (offset >= bytes.length) return 0;
  return typeof bytes === 'string' ? bytes.charCodeAt(offset) : bytes.byteAt(offset);
}

function bigEndian(bytes: string | ByteStore, from: number, size: number): number {
  let field = 0;
  for (let i = 0; i < size; i++) field = field * 256 + byteOf(bytes, from + i);
  return field;
}

function readField(bytes: string | ByteStore, index: number, bits: number): Numeric {
  const bit = index * bits;
  if (index < 0 || bit >= bytes.length * 8) return 0;
  const offset = Math.floor(bit / 8);
  if (bits <= 8) return (byteOf(bytes, offset) >> (bit & 7)) & ((1 << bits) - 1);
  if (bits <= 32) return bigEndian(bytes, offset, bits >> 3);
  const high = BigInt(bigEndian(bytes, offset, 4));
  return integerOf((high << 32n) | BigInt(bigEndian(bytes, offset + 4, 4)));
}

function vec(item: Item, index: Value, bits: Value): Value {
  if (typeof index === 'number' && index >>> 0 === index && (bits === 1 || bits === 8)) {
    const buffer = bufferOf(item);
    const at = bits === 1 ? index >>> 3 : index;
    if (buffer !== undefined && at < buffer.length) {
      return bits === 1 ? (buffer.byteAt(at) >> (index & 7)) & 1 : buffer.byteAt(at);
    }
  }
  return readField(storeForPart(item) ?? bytesOf(valueOf(item)), toIndex(index), checkedBits(bits));
}

/** The new value of the field's `nth` byte. */
function fieldByte(old: number, nth: number, bit: number, bits: number, field: Numeric): number {
  if (bits > 32) return Number((BigInt(field) >> BigInt(56 - 8 * nth)) & 255n);
  const low = typeof field === 'number' ? field | 0 : Number(BigInt.asIntN(32, field));
  if (bits >= 8) return (low >> (bits - 8 - 8 * nth)) & 255;
  const mask = ((1 << bits) - 1) << (bit & 7);
  return (old & ~mask) | ((low << (bit & 7)) & mask);
}

function writeField(target: Scalar, index: number, bits: number, value: Value): void {
  const field = castToUv(toNumeric(value));
  const bit = index * bits;
  const from = Math.floor(bit / 8);
  const end = from + ((bits + 7) >> 3);
  if (index < 0) die('Negative offset to vec in lvalue context');
  if (end > MAX_VECTOR_BYTES) die('Out of memory!');
  if (end >= BUFFER_WORTHY && target.flags === 0) target.value ??= '';
  const store = end >= BUFFER_WORTHY ? target.enterBufferForm() : target.byteStore;
  if (store !== undefined) {
    prepareChange(target);
    while (store.length < end) {
      const { length } = store;
      store.replace(length, length, '\0'.repeat(Math.min(end - length, 1 << 24)));
    }
    for (let at = from; at < end; at++) {
      store.setByte(at, fieldByte(store.byteAt(at), at - from, bit, bits, field));
    }
    return;
  }
  const old = target.get();
  const bytes = bytesOf(old ?? '').padEnd(end, '\0');
  let result = bytes.slice(0, from);
  for (let at = from; at < end; at++) {
    result += String.fromCharCode(fieldByte(bytes.charCodeAt(at), at - from, bit, bits, field));
  }
  result += bytes.slice(end);
  target.set(old instanceof Tainted ? tainted(result) : result);
  if (result.length >= BUFFER_WORTHY) target.enterBufferForm();
}

function lvalue(target: Scalar, indexValue: Value, bitsValue: Value): Scalar {
  const index = toIndex(indexValue);
  const bits = checkedBits(bitsValue);
  if (target.value instanceof Utf8String) bytesOf(target.value);
  retain(target);
  return newScalar().setMagic({
    type: 'LVALUE',
    get: () => readField(target.byteStore ?? bytesOf(target.get() ?? ''), index, bits),
    set: (_, value) => writeField(target, index, bits, value),
    free: () => release(target),
  });
}

function assign(value: Value, target: Scalar, index: Value, bits: Value): void {
  const buffer = bufferOf(target);
  const isSmall = typeof value === 'number' && (value | 0) === value && (bits === 1 || bits === 8);
  if (buffer !== undefined && isSmall && typeof index === 'number' && index >>> 0 === index) {
    const at = bits === 1 ? index >>> 3 : index;
    if (at === buffer.length) buffer.append('\0');
    if (at < buffer.length) {
      const shift = index & 7;
      const byte =
        bits === 8 ? value : (buffer.byteAt(at) & ~(1 << shift)) | ((value & 1) << shift);
      return buffer.setByte(at, byte);
    }
  }
  writeField(target, toIndex(index), checkedBits(bits), value);
}

export const vecBuiltin: Builtin = {
  prototype: '$$$',
  operands: ['item', 'value', 'value'],
  scalar: vec,
  lvalue,
  assign,
};
