// perlfunc "substr", in its four forms.

import type { Builtin } from '../runtime/builtin.ts';
import { die } from '../runtime/errors.ts';
import { hasHint } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import { warnIf } from '../runtime/warnings.ts';
import { ByteBuffer, type ByteStore } from '../values/byte-buffer.ts';
import { toNumeric } from '../values/convert.ts';
import { type Item, release, retain } from '../values/counting.ts';
import { newScalar, READ_ONLY_MESSAGE, type Scalar } from '../values/scalar.ts';
import { type ScalarMagic, valueOf } from '../values/scalar.ts';
import { Tainted, tainted } from '../values/taint.ts';
import { Referent, type StringValue, textOf, Utf8String, type Value } from '../values/value.ts';
import {
  bufferOf,
  isSettled,
  LONG_STRING,
  noteCut,
  plainValue,
  prepareChange,
} from './characters.ts';
import { storeForPart, stringOperand } from './characters.ts';

const OUTSIDE = 'substr outside of string';
/** The length where none is given. */
const TO_THE_END = Infinity;
/** With this much left as it was, a change in the middle switches a scalar to its buffer form. */
const BUFFER_WORTHY = 128;

/** Unlike an IV, a position does not wrap: a huge one is just far outside the string. */
function toPosition(value: Value): number {
  if (typeof value === 'number' && (value | 0) === value) return value;
  const position = Math.trunc(Number(toNumeric(value)));
  return Math.max(-(2 ** 64), Math.min(2 ** 64, position)) || 0;
}

/** The part that `locate` last found. */
const span = { from: 0, to: 0 };

/** Finds the part of a string of `size` characters. Gives false if it lies wholly outside. */
function locate(size: number, position: number, length: number): boolean {
  const from = position < 0 ? position + size : position;
  const to = length < 0 ? size + length : from + length;
  if (from > size || (from < 0 && to < 0)) return false;
  span.from = from < 0 ? 0 : from;
  span.to = to > size ? size : to < span.from ? span.from : to;
  return true;
}

function slice(string: StringValue, from: number, to: number): StringValue {
  if (typeof string === 'string') return string.slice(from, to);
  return new Utf8String(string.text.slice(string.offsetOf(from), string.offsetOf(to)), to - from);
}

function readPart(item: Item, position: number, length: number): Value {
  const store = storeForPart(item);
  if (store !== undefined) {
    if (locate(store.length, position, length)) return store.read(span.from, span.to);
  } else {
    const string = stringOperand(valueOf(item));
    if (locate(string.length, position, length)) return slice(string, span.from, span.to);
  }
  warnIf('substr', OUTSIDE);
  return undefined;
}

function substr(item: Item, position: Value, length: Value): Value {
  const string = plainValue(item);
  if (typeof position === 'number' && typeof length === 'number' && (position | 0) === position) {
    const size = typeof string === 'string' ? string.length : 0;
    const from = position < 0 ? position + size : position;
    if (from >= 0 && from < size && length >= 1 && isSettled(size)) {
      return length === 1
        ? (string as string)[from]
        : (string as string).substring(from, length < size - from ? from + length : size);
    }
    if (string instanceof Utf8String && position >= 0 && length >= 1 && !hasHint(Hint.Bytes)) {
      const to = position + length;
      if (to <= string.length && (to | 0) === to) return slice(string, position, to);
    }
    const buffer =
      size === 0 && (length === 1 || position === -1) && length >= 1 ? bufferOf(item) : undefined;
    if (buffer !== undefined && position >= -buffer.length && position < buffer.length) {
      return String.fromCharCode(buffer.byteAt(position < 0 ? position + buffer.length : position));
    }
  }
  const count = toPosition(length);
  return readPart(item, toPosition(position), count);
}

function replaceInStore(target: Scalar, store: ByteStore, bytes: string): void {
  const { from, to } = span;
  prepareChange(target);
  // A tokenizer matches the whole and then cuts off its front, which a slice does with no copy.
  const whole = store instanceof ByteBuffer ? store.whole : undefined;
  if (whole !== undefined && from === 0 && bytes === '') target.set(whole.slice(to));
  else store.replace(from, to, bytes);
}

function spliced(string: StringValue, from: number, to: number, part: StringValue): StringValue {
  if (typeof string === 'string' && typeof part === 'string') {
    return string.slice(0, from) + part + string.slice(to);
  }
  const { length } = string;
  const text = textOf(slice(string, 0, from)) + textOf(part) + textOf(slice(string, to, length));
  return new Utf8String(text, length - (to - from) + part.length);
}

/** Gives the old part if it is `wanted`, and leaves in `span` where it was. */
function replacePart(
  target: Scalar,
  position: number,
  length: number,
  part: StringValue,
  wanted: boolean,
): Value {
  const store = storeForPart(target);
  if (store !== undefined && typeof part === 'string') {
    if (!locate(store.length, position, length)) die(OUTSIDE);
    const old = wanted ? store.read(span.from, span.to) : undefined;
    replaceInStore(target, store, part);
    return old;
  }
  if (target.readOnly) die(READ_ONLY_MESSAGE);
  const value = target.get();
  if (value instanceof Referent) warnIf('substr', 'Attempt to use reference as lvalue in substr');
  const string = stringOperand(value);
  if (!locate(string.length, position, length)) die(OUTSIDE);
  const { from, to } = span;
  const worthy =
    from > 0 && to < string.length ? BUFFER_WORTHY : part === '' ? Infinity : LONG_STRING;
  const isWorthy = string.length - (to - from) >= worthy && typeof part === 'string';
  const buffer = isWorthy ? target.enterBufferForm() : undefined;
  if (buffer !== undefined) {
    replaceInStore(target, buffer, textOf(part));
  } else {
    const result = spliced(string, from, to, part);
    target.set(value instanceof Tainted ? tainted(result) : result);
    if (typeof result === 'string') noteCut(target, result.length);
  }
  span.from = from;
  span.to = to;
  return wanted ? slice(string, from, to) : undefined;
}

function replace(
  target: Scalar,
  position: Value,
  length: Value,
  part: Value,
  wanted: boolean,
): Value {
  const buffer = length === 1 && !wanted ? bufferOf(target) : undefined;
  if (buffer !== undefined && typeof part === 'string' && part.length === 1) {
    const isInside =
      typeof position === 'number' && position >>> 0 === position && position < buffer.length;
    if (isInside) return void buffer.setByte(position, part.charCodeAt(0));
  }
  const count = toPosition(length);
  const old = replacePart(target, toPosition(position), count, stringOperand(part), wanted);
  if (part instanceof Tainted) target.set(tainted(target.get()));
  return old;
}

/** `substr(...)` as a variable. After each assignment it stands for the text just assigned. */
class SubstrMagic implements ScalarMagic {
  readonly type = 'LVALUE';

  constructor(
    private readonly target: Scalar,
    private position: number,
    private length: number,
  ) {
    retain(target);
  }

  get(): Value {
    const part = readPart(this.target, this.position, this.length);
    return this.target.value instanceof Tainted ? tainted(part) : part;
  }

  set(_: Scalar, value: Value): void {
    const { target } = this;
    const part = stringOperand(value);
    replacePart(target, this.position, this.length, part, false);
    const growth = part.length - (span.to - span.from);
    if (this.length >= 0 && this.length !== TO_THE_END) this.length = part.length;
    if (this.position < 0) this.position -= growth;
    if (value instanceof Tainted) target.set(tainted(target.get()));
  }

  free(): void {
    release(this.target);
  }
}

function lvalue(target: Scalar, position: Value, length: number): Scalar {
  return newScalar().setMagic(new SubstrMagic(target, toPosition(position), length));
}

const prototype = '$$;$$';

const toTheEnd: Builtin = {
  prototype,
  operands: ['item', 'value'],
  scalar: (item: Item, position: Value) => substr(item, position, TO_THE_END),
  lvalue: (target: Scalar, position: Value) => lvalue(target, position, TO_THE_END),
  assign(value: Value, target: Scalar, position: Value) {
    replace(target, position, TO_THE_END, value, false);
  },
};

const replacing: Builtin = {
  prototype,
  operands: ['variable', 'value', 'value', 'value'],
  scalar: (target: Scalar, position: Value, length: Value, part: Value) =>
    replace(target, position, length, part, true),
  void: (target: Scalar, position: Value, length: Value, part: Value) =>
    replace(target, position, length, part, false),
};

export const substrBuiltin: Builtin = {
  prototype,
  operands: ['item', 'value', 'value'],
  scalar: substr,
  lvalue: (target: Scalar, position: Value, length: Value) =>
    lvalue(target, position, toPosition(length)),
  assign(value: Value, target: Scalar, position: Value, length: Value) {
    replace(target, position, length, value, false);
  },
  variant: (count) => (count === 2 ? toTheEnd : count === 4 ? replacing : undefined),
};
