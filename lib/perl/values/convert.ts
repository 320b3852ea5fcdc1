// A value as a string, a number or a truth. These warn about undef and call overloading, so convert
// each operand once.

import { hooks } from './hooks.ts';
import {
  castToIv,
  formatNumber,
  type Numeric,
  parseNumber,
  plainNumberIn,
  scanNumber,
} from './numbers.ts';
import { untainted } from './taint.ts';
import {
  Dualvar,
  Referent,
  type StringValue,
  textOf,
  Utf8String,
  type Value,
  WholeFloat,
} from './value.ts';
import { WideInteger } from './wide-integer.ts';

/** The string, with its UTF-8 flag. */
export function toStringValue(value: Value): StringValue {
  return typeof value === 'string' ? value : nonStringToString(value);
}

function nonStringToString(value: Exclude<Value, string>): StringValue {
  if (typeof value === 'number') return (value | 0) === value ? `${value}` : formatNumber(value);
  if (typeof value === 'object') return value.toStringValue();
  if (value === undefined) hooks.warnUninitialized();
  return typeof value === 'bigint' ? `${value}` : value ? '1' : '';
}

/** The characters of the string, without its flag. */
export function toText(value: Value): string {
  return typeof value === 'string' ? value : textOf(nonStringToString(value));
}

export function toNumeric(value: Value): Numeric {
  return typeof value === 'number' ? value : nonNumberToNumeric(value);
}

function nonNumberToNumeric(value: Exclude<Value, number>): Numeric {
  if (typeof value === 'string') return parseNumber(value, value);
  if (typeof value === 'object') return value.toNumeric();
  if (value === undefined) hooks.warnUninitialized();
  return typeof value === 'bigint' ? value : value ? 1 : 0;
}

/** As a float (NV). */
export function toNumber(value: Value): number {
  return typeof value === 'number' ? value : Number(nonNumberToNumeric(value));
}

/** As an IV, for an index, a count or a flag. It is inexact beyond 2**53: see `castToIv`. */
export function toInteger(value: Value): number {
  return typeof value === 'number' && (value | 0) === value
    ? value | 0
    : Number(castToIv(toNumeric(value)));
}

export function toBoolean(value: Value): boolean {
  if (typeof value === 'boolean') return value;
  if (typeof value === 'number') return value !== 0;
  if (typeof value === 'string') return value !== '' && value !== '0';
  return typeof value === 'object' ? value.toBoolean() : value !== undefined;
}

/** Whether the value is a number rather than a string, as the bitwise operators ask. */
export function isNumber(value: Value): boolean {
  if (typeof value !== 'object') return value !== undefined && typeof value !== 'string';
  const plain = untainted(value);
  return plain === value
    ? value instanceof WholeFloat || value instanceof WideInteger || value instanceof Dualvar
    : isNumber(plain);
}

/** Whether the value would be a number with no warning. False for any reference. */
export function looksLikeNumber(value: Value): boolean {
  if (typeof value === 'string' ? plainNumberIn(value) !== undefined : isNumber(value)) return true;
  return value !== undefined && !(value instanceof Referent) && scanNumber(toText(value)).whole;
}

export function concatenate(left: StringValue, right: StringValue): StringValue {
  if (typeof left === 'string' && typeof right === 'string') return left + right;
  // Carrying the length forward keeps a loop of `.=` and `length` linear.
  const known = typeof left === 'string' ? -1 : left.knownLength;
  return new Utf8String(textOf(left) + textOf(right), known < 0 ? -1 : known + right.length);
}

export function joinValues(separator: StringValue, values: Value[]): StringValue {
  const glue = textOf(separator);
  let utf8 = typeof separator !== 'string' && values.length > 1;
  let text = '';
  for (let i = 0; i < values.length; i++) {
    const string = toStringValue(values[i]);
    if (typeof string !== 'string') utf8 = true;
    text = i === 0 ? textOf(string) : text + glue + textOf(string);
  }
  return utf8 ? new Utf8String(text) : text;
}
