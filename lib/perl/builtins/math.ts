// perlfunc's "Numeric functions".

import type { Builtin, BuiltinTable } from '../runtime/builtin.ts';
import { die } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { NOT_OVERLOADED, overloadBinary, overloadUnary } from '../runtime/overload.ts';
import { warnIf, warnUnlessDisabled } from '../runtime/warnings.ts';
import { toNumber, toNumeric, toText } from '../values/convert.ts';
import { integerOf, type Numeric, UV_MAX } from '../values/numbers.ts';
import { hasWide } from '../values/text.ts';
import { floatOf, type Value } from '../values/value.ts';
import { formatGeneral } from './float-format.ts';

/** A whole float is an integer to `int` and `abs` if it fits in 64 bits. */
function asInteger(whole: number): Numeric {
  const fits = Math.abs(whole) > Number.MAX_SAFE_INTEGER && whole > -(2 ** 63) && whole < 2 ** 64;
  return fits ? integerOf(BigInt(whole)) : whole;
}

function int(value: Value): Value {
  return typeof value === 'number' && value >= 0 && value < 2 ** 53
    ? Math.floor(value)
    : intSlowly(value);
}

function intSlowly(value: Value): Value {
  const result = overloadUnary('int', value);
  if (result !== NOT_OVERLOADED) return result;
  const numeric = toNumeric(value);
  return typeof numeric === 'bigint' ? numeric : asInteger(Math.trunc(numeric) + 0);
}

function abs(value: Value): Value {
  return typeof value === 'number' ? Math.abs(value) : absSlowly(value);
}

function absSlowly(value: Value): Value {
  const result = overloadUnary('abs', value);
  if (result !== NOT_OVERLOADED) return result;
  const numeric = toNumeric(value);
  return typeof numeric === 'number' ? Math.abs(numeric) : numeric < 0n ? -numeric : numeric;
}

function outOfDomain(name: string, float: number): never {
  const size = Number.isFinite(float) ? formatGeneral(Math.abs(float), 6, false) : 'Inf';
  die(`Can't take ${name} of ${float < 0 ? '-' : ''}${size}`);
}

/** A function of a float on any other value. */
function applySlowly(name: string, apply: (float: number) => Value, value: Value): Value {
  const result = overloadUnary(name, value);
  return result === NOT_OVERLOADED ? apply(toNumber(value)) : result;
}

function sqrt(value: Value): Value {
  if (typeof value !== 'number') return applySlowly('sqrt', sqrt, value);
  return value < 0 ? outOfDomain('sqrt', value) : floatOf(Math.sqrt(value));
}

function log(value: Value): Value {
  if (typeof value !== 'number') return applySlowly('log', log, value);
  return value <= 0 ? outOfDomain('log', value) : Math.log(value);
}

function exp(value: Value): Value {
  return typeof value === 'number' ? floatOf(Math.exp(value)) : applySlowly('exp', exp, value);
}

function sin(value: Value): Value {
  return typeof value === 'number' ? Math.sin(value) : applySlowly('sin', sin, value);
}

function cos(value: Value): Value {
  return typeof value === 'number' ? Math.cos(value) : applySlowly('cos', cos, value);
}

function atan2(y: Value, x: Value): Value {
  const result = overloadBinary('atan2', y, x);
  if (result !== NOT_OVERLOADED) return result;
  const across = toNumber(x);
  return Math.atan2(toNumber(y), across);
}

const RADIXES: Record<number, { name: string; title: string; most: string }> = {
  2: { name: 'binary', title: 'Binary', most: '0b11111111111111111111111111111111' },
  8: { name: 'octal', title: 'Octal', most: '037777777777' },
  16: { name: 'hexadecimal', title: 'Hexadecimal', most: '0xffffffff' },
};

/** The value of a hexadecimal digit, or 16. */
function digitAt(text: string, at: number): number {
  const unit = text.charCodeAt(at);
  if (unit >= 48 && unit <= 57) return unit - 48;
  return (unit | 32) >= 97 && (unit | 32) <= 102 ? (unit | 32) - 87 : 16;
}

/** The number whose digits, with single underscores between them, start at `start`. */
function parseDigits(text: string, start: number, radix: number): Numeric {
  let float = 0;
  let at = start;
  for (; at < text.length; at++) {
    const digit = digitAt(text, at);
    if (digit < radix) float = float * radix + digit;
    else if (text[at] !== '_' || digitAt(text, at + 1) >= radix) break;
  }
  if (at === text.length && float <= 0xffffffff) return float;
  const { name, title, most } = RADIXES[radix];
  let exact = 0n;
  for (let i = start; i < at; i++) {
    if (text[i] !== '_') exact = exact * BigInt(radix) + BigInt(digitAt(text, i));
  }
  if (exact > UV_MAX) warnUnlessDisabled('overflow', `Integer overflow in ${name} number`);
  // Only 8 and 9 count as bad octal digits; anything else just ends the number.
  if (at < text.length && text[at] !== '\0' && (radix !== 8 || digitAt(text, at) < 10)) {
    warnIf('digit', `Illegal ${name} digit '${text[at]}' ignored`);
  }
  if (float > 0xffffffff) warnIf('portable', `${title} number > ${most} non-portable`);
  return integerOf(exact);
}

function digitsOperand(value: Value): string {
  const text = toText(value);
  if (typeof value !== 'string' && hasWide(text)) {
    die(`Wide character in ${interpreter.op?.description ?? 'hex'}`);
  }
  return text;
}

function hex(value: Value): Value {
  const text = digitsOperand(value);
  const marker = text[0] === '0' ? 1 : 0;
  return parseDigits(text, text[marker] === 'x' || text[marker] === 'X' ? marker + 1 : 0, 16);
}

function oct(value: Value): Value {
  const text = digitsOperand(value);
  let at = 0;
  while (at < text.length && ' \t\n\r\f\v'.includes(text[at])) at++;
  if (text[at] === '0') at++;
  const letter = text.charAt(at).toLowerCase();
  if (letter === 'x' || letter === 'b') return parseDigits(text, at + 1, letter === 'x' ? 16 : 2);
  return parseDigits(text, letter === 'o' ? at + 1 : at, 8);
}

function unary(scalar: (value: Value) => Value): Builtin {
  return { prototype: '_', scalar };
}

export function mathBuiltins(): BuiltinTable {
  return {
    abs: unary(abs),
    int: unary(int),
    sqrt: unary(sqrt),
    log: unary(log),
    exp: unary(exp),
    sin: unary(sin),
    cos: unary(cos),
    hex: unary(hex),
    oct: unary(oct),
    atan2: { prototype: '$$', scalar: atan2 },
  };
}
