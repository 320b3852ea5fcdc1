// perlfunc "pos". A scalar keeps its position as an offset in units; Perl counts characters.

import type { Builtin } from '../../runtime/builtin.ts';
import { hasHint } from '../../runtime/interpreter.ts';
import { Hint } from '../../runtime/statement.ts';
import { underscore } from '../../runtime/symbols.ts';
import { toInteger, toStringValue } from '../../values/convert.ts';
import { type Item, release, retain } from '../../values/counting.ts';
import { Glob, GlobValue } from '../../values/glob.ts';
import { newScalar, Scalar, ScalarFlag } from '../../values/scalar.ts';
import { decodeUtf8, encodeUtf8 } from '../../values/utf8.ts';
import type { StringValue, Value } from '../../values/value.ts';

/** The variable that keeps a scalar's `pos`: itself, unless it stands in for an element. */
export function posHolder(variable: Scalar, create = false): Scalar {
  if ((variable.flags & ScalarFlag.Magic) === 0) return variable;
  return variable.magic?.standsFor?.(create) ?? variable;
}

/** Where `pos` is, as an offset within the text. */
export function posIn(subject: Scalar, text: string): number {
  const pos = subject.getPos();
  return pos < 0 ? 0 : pos > text.length ? text.length : pos | 0;
}

/** Under `use bytes`, `pos` may be inside a character. Each byte of it then adds this much. */
const BYTE = 1 / 16;

export function byteOffsetOf(text: string, offset: number): number {
  return offset <= 0 ? 0 : encodeUtf8(text.slice(0, offset)).length + (offset % 1) / BYTE;
}

export function offsetOfByte(bytes: string, position: number): number {
  let start = position;
  while ((bytes.charCodeAt(start) & 0xc0) === 0x80) start--;
  return decodeUtf8(bytes.slice(0, start))!.length + (position - start) * BYTE;
}

function variableOf(operand: Item): Scalar {
  if (operand instanceof GlobValue) return operand.glob.scalar;
  if (operand instanceof Glob) return operand.scalar;
  return operand instanceof Scalar ? operand : newScalar(operand);
}

function stringIn(variable: Scalar): StringValue {
  // A magical variable's last value will do: perl does not fetch it again either.
  return toStringValue(
    (variable.magic ? (variable.value ?? variable.get()) : variable.get()) ?? '',
  );
}

function getPos(operand: Scalar): Value {
  const variable = posHolder(operand);
  const offset = variable.getPos();
  if (offset <= 0) return offset < 0 ? undefined : 0;
  if (typeof variable.value === 'string' || variable.byteStore) return offset;
  const string = stringIn(variable);
  if (typeof string === 'string' || offset > string.text.length) return offset;
  return hasHint(Hint.Bytes)
    ? byteOffsetOf(string.text, offset)
    : string.positionOf(Math.floor(offset));
}

function setPos(operand: Scalar, value: Value): void {
  const variable = posHolder(operand, value !== undefined);
  if (value === undefined) return variable.setPos(-1, false);
  const string = stringIn(variable);
  const bytes =
    typeof string !== 'string' && hasHint(Hint.Bytes) ? encodeUtf8(string.text) : undefined;
  const { length } = bytes ?? string;
  const wanted = toInteger(value);
  const position = wanted < 0 ? Math.max(0, length + wanted) : Math.min(wanted, length);
  if (bytes !== undefined) variable.setPos(offsetOfByte(bytes, position), false);
  else variable.setPos(typeof string === 'string' ? position : string.offsetOf(position), false);
}

function posLvalue(variable: Scalar): Scalar {
  retain(variable);
  return newScalar().setMagic({
    type: 'LVALUE',
    get: () => getPos(variable),
    set: (_, value) => setPos(variable, value),
    free: () => release(variable),
  });
}

export const posBuiltin: Builtin = {
  prototype: ';\\[$*]',
  operands: ['item'],
  scalar: (...operands: Item[]) =>
    getPos(operands.length > 0 ? variableOf(operands[0]) : underscore.scalar),
  lvalue: (operand: Item = underscore.scalar) => posLvalue(variableOf(operand)),
  assign: (value: Value, operand: Item = underscore.scalar) => setPos(variableOf(operand), value),
};
