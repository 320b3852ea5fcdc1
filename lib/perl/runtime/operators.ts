// The binary operators. Each has a `quick` form for the usual operands, small enough to be copied
// into specialised code, which leaves all else to `operate`: overloading, conversion and warnings.

import * as arithmetic from '../values/arithmetic.ts';
import {
  concatenate,
  isNumber,
  toInteger,
  toNumber,
  toNumeric,
  toStringValue,
} from '../values/convert.ts';
import { castToIv, type Numeric, plainNumberIn } from '../values/numbers.ts';
import type { Scalar } from '../values/scalar.ts';
import { bytesInScratch, textOfBytes } from '../values/scratch.ts';
import { taint, tainted } from '../values/taint.ts';
import { compareTexts, hasWide } from '../values/text.ts';
import { internalBytes } from '../values/utf8.ts';
import { Referent, type StringValue, textOf, Utf8String, type Value } from '../values/value.ts';
import {
  wideAnd,
  wideDifference,
  WideInteger,
  wideOr,
  wideOrder,
  wideProduct,
  wideQuotient,
  wideRemainder,
  wideShiftLeft,
  wideShiftRight,
  wideSum,
  wideXor,
} from '../values/wide-integer.ts';
import { die } from './errors.ts';
import { hasHint, interpreter, type OpSite } from './interpreter.ts';
import { NOT_OVERLOADED, overloadBinary } from './overload.ts';
import { Hint } from './statement.ts';
import { warnIf } from './warnings.ts';

export type QuickForm = (left: Value, right: Value, site: OperatorSite, target?: Scalar) => Value;

interface OperatorForms {
  /** Its name to `use overload`. */
  key: string;
  /** The meaning, for operands that are not overloaded. */
  compute(left: Value, right: Value): Value;
  quick: QuickForm;
  /** What an undefined target of its assignment form silently counts as. */
  identity?: Value;
  /** A bitwise operator that is numeric whatever its operands. */
  forcesNumeric?: boolean;
}

export interface Operator extends OperatorForms {
  /** Whether it compares numbers. */
  isOrder: boolean;
  /** Whether it takes any string for a number. */
  isArithmetic: boolean;
}

type OperatorTable = Record<string, OperatorForms>;

export interface OperatorSite extends OpSite {
  readonly operator: Operator;
  /** Whether it is under `use integer`. */
  readonly isSigned: boolean;
}

/** The number that an operand is with no warning and no overloading, if it plainly is one. */
function plainNumber(value: Value): Value {
  if (typeof value === 'string') return plainNumberIn(value);
  if (typeof value === 'boolean') return value ? 1 : 0;
  return typeof value === 'number' || value instanceof WideInteger ? value : undefined;
}

/** `target` is the variable of an assignment form such as `+=`. */
export function operate(left: Value, right: Value, site: OperatorSite, target?: Scalar): Value {
  const { operator } = site;
  if (operator.isArithmetic) {
    const first = plainNumber(target ? (left ?? operator.identity) : left);
    const second = plainNumber(right);
    const isConverted = typeof first !== typeof left || typeof second !== typeof right;
    if (first !== undefined && second !== undefined && isConverted)
      return operator.quick(first, second, site);
    const order = operator.isOrder ? wideOrder(left, right, site.isSigned) : undefined;
    if (order !== undefined) return operator.quick(order, 0, site);
  }
  interpreter.op = site;
  if (left instanceof Referent || right instanceof Referent) {
    const result = overloadBinary(operator.key, left, right, target, operator.forcesNumeric, site);
    if (result !== NOT_OVERLOADED) return result;
  }
  const result = operator.compute(target ? (left ?? operator.identity) : left, right);
  return taint.seen ? tainted(result) : result;
}

/** Perl converts the right operand first, which shows in the order of warnings. */
function numeric(compute: (left: Numeric, right: Numeric) => Value): Operator['compute'] {
  return (left, right) => {
    const second = toNumeric(right);
    return compute(toNumeric(left), second);
  };
}

function numericOrder(holds: (order: number | undefined) => Value): Operator['compute'] {
  return numeric((left, right) => holds(arithmetic.compareNumbers(left, right)));
}

/** The string that an operator sees, which under `use bytes` is its encoding. */
export function operandString(value: Value): StringValue {
  const string = toStringValue(value);
  return typeof string !== 'string' && hasHint(Hint.Bytes) ? internalBytes(string) : string;
}

export function compareStrings(left: Value, right: Value): number {
  const first = operandString(left);
  const second = operandString(right);
  if (typeof first !== 'string' && typeof second !== 'string') {
    return compareTexts(first.text, second.text);
  }
  return textOf(first) === textOf(second) ? 0 : textOf(first) < textOf(second) ? -1 : 1;
}

function equalStrings(left: Value, right: Value): boolean {
  return textOf(operandString(left)) === textOf(operandString(right));
}

/** The string that an operand is with no warning and no overloading, if it plainly is one. */
function plainString(value: Value): StringValue | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return toStringValue(value);
  return value instanceof Utf8String && !hasHint(Hint.Bytes) ? value : undefined;
}

/** `eq` and `ne`, with a short way for numbers and character strings. */
function equality(left: Value, right: Value, site: OperatorSite, wanted: boolean): Value {
  const first = plainString(left);
  const second = plainString(right);
  return first !== undefined && second !== undefined
    ? (textOf(first) === textOf(second)) === wanted
    : operate(left, right, site);
}

/** The same for `.`. */
function joined(left: Value, right: Value, site: OperatorSite, target?: Scalar): Value {
  const first = plainString(left);
  const second = plainString(right);
  return first !== undefined && second !== undefined
    ? concatenate(first, second)
    : operate(left, right, site, target);
}

/** The count of `x`, which is never negative. */
export function repeatCount(value: Value): number {
  const count = toNumber(value);
  if (!Number.isFinite(count)) warnIf('numeric', 'Non-finite repeat count does nothing');
  else if (count <= -1) warnIf('numeric', 'Negative repeat count does nothing');
  return Number.isFinite(count) && count > 0 ? Math.trunc(count) : 0;
}

function repeat(left: Value, right: Value): Value {
  const count = repeatCount(right);
  const string = operandString(left);
  return typeof string === 'string'
    ? string.repeat(count)
    : new Utf8String(string.text.repeat(count));
}

/** The bytes that a string bitwise operator works on. */
export function bitString(value: Value): string {
  const text = textOf(operandString(value));
  if (hasWide(text)) {
    const operator = `${interpreter.op?.description} operator`;
    die(`Use of strings with code points over 0xFF as arguments to ${operator} is not allowed`);
  }
  return text;
}

/** What an undefined target of `|=` or `^=` counts as: a string, but a quiet zero if need be. */
const EMPTY = new Utf8String('');

function stringBitwise(
  key: string,
  combine: (left: number, right: number) => number,
): OperatorForms {
  const compute = (left: Value, right: Value): Value => {
    const ours = bitString(left);
    const theirs = bitString(right);
    const both = Math.min(ours.length, theirs.length);
    const longer = ours.length > both ? ours : theirs;
    const bytes = bytesInScratch(ours.slice(0, both) + theirs.slice(0, both));
    for (let i = 0; i < both; i++) bytes[i] = combine(bytes[i], bytes[both + i]);
    const text = textOfBytes(bytes, both) + (key[0] === '&' ? '' : longer.slice(both));
    const utf8 = (left instanceof Utf8String && left !== EMPTY) || right instanceof Utf8String;
    return utf8 && !hasHint(Hint.Bytes) ? new Utf8String(text) : text;
  };
  return { key, compute, quick: operate, identity: key[0] === '&' ? undefined : EMPTY };
}

/** The three forms of a bitwise operator: as its operands say, numeric, and string. */
function bitwise(
  key: '&' | '|' | '^',
  exact: (left: bigint, right: bigint) => bigint,
  small: (left: number, right: number) => number,
  quick: QuickForm,
  signed: boolean,
): OperatorTable {
  const large = (signed ? arithmetic.wrapping : arithmetic.unsigned)(exact);
  const onNumbers = numeric((left, right) => {
    if (!(left >= 0 && right >= 0 && left < 2 ** 53 && right < 2 ** 53)) return large(left, right);
    const [ours, theirs] = [Number(left), Number(right)];
    return small(ours / 2 ** 32, theirs / 2 ** 32) * 2 ** 32 + (small(ours, theirs) >>> 0);
  });
  const onStrings = stringBitwise(`${key}.`, small);
  const compute = (left: Value, right: Value): Value =>
    isNumber(left) || isNumber(right)
      ? onNumbers(left === EMPTY ? 0 : left, right)
      : onStrings.compute(left, right);
  return {
    [key]: { key, compute, quick, identity: onStrings.identity },
    [`${key}n`]: {
      key,
      compute: onNumbers,
      quick,
      forcesNumeric: true,
      identity: key === '&' ? undefined : 0,
    },
    [`${key}.`]: onStrings,
  };
}

// prettier-ignore
function bitwiseOperators(signed: boolean): OperatorTable {
  const shift = (direction: number): Operator['compute'] => (left, right) => {
    const count = direction * (toNumber(right) > 64 ? 64 : toInteger(right));
    return arithmetic.shift(toNumeric(left), count, signed);
  };
  return {
    ...bitwise('&', (a, b) => a & b, (a, b) => a & b, (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a >>> 0 === a && b >>> 0 === b
        ? (a & b) >>> 0 : wideAnd(a, b, site.isSigned) ?? operate(a, b, site, target), signed),
    ...bitwise('|', (a, b) => a | b, (a, b) => a | b, (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a >>> 0 === a && b >>> 0 === b
        ? (a | b) >>> 0 : wideOr(a, b, site.isSigned) ?? operate(a, b, site, target), signed),
    ...bitwise('^', (a, b) => a ^ b, (a, b) => a ^ b, (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a >>> 0 === a && b >>> 0 === b
        ? (a ^ b) >>> 0 : wideXor(a, b, site.isSigned) ?? operate(a, b, site, target), signed),
    '<<': { key: '<<', compute: shift(1), quick: (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a >>> 0 === a && (b & 31) === b &&
      (a << b) >>> b === a ? (a << b) >>> 0
        : wideShiftLeft(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '>>': { key: '>>', compute: shift(-1), quick: (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a >>> 0 === a && (b & 31) === b
        ? a >>> b : wideShiftRight(a, b, site.isSigned) ?? operate(a, b, site, target) },
  };
}

/** Below 1e15, integers and floats are alike, so no result needs a second look. */
// prettier-ignore
function ordinaryOperators(): OperatorTable {
  return {
    '+': { key: '+', compute: numeric(arithmetic.add), identity: 0, quick: (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a + b < 1e15 && a + b > -1e15
        ? a + b : wideSum(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '-': { key: '-', compute: numeric(arithmetic.subtract), identity: 0, quick: (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a - b < 1e15 && a - b > -1e15
        ? a - b : wideDifference(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '*': { key: '*', compute: numeric(arithmetic.multiply), quick: (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a * b < 1e15 && a * b > -1e15
        ? a * b : wideProduct(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '/': { key: '/', compute: numeric(arithmetic.divide), quick: (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a / b < 1e15 && a / b > -1e15
        ? a / b : wideQuotient(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '%': { key: '%', compute: numeric(arithmetic.modulo), quick: (a, b, site, target) =>
      typeof a === 'number' && typeof b === 'number' && a >= 0 && b > 0 &&
      (a | 0) === a && (b | 0) === b ? (a | 0) % (b | 0)
        : wideRemainder(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '**': { key: '**', compute: numeric(arithmetic.power), quick: (a, b, site, target) =>
      typeof a === 'number' && b === 2 && a * a < 1e15 ? a * a : operate(a, b, site, target) },
    '<': { key: '<', compute: numericOrder((order) => order === -1), quick: (a, b, site) =>
      typeof a === 'number' && typeof b === 'number' ? a < b : operate(a, b, site) },
    '>': { key: '>', compute: numericOrder((order) => order === 1), quick: (a, b, site) =>
      typeof a === 'number' && typeof b === 'number' ? a > b : operate(a, b, site) },
    '<=': { key: '<=', compute: numericOrder((order) => order === -1 || order === 0), quick: (a, b, site) =>
      typeof a === 'number' && typeof b === 'number' ? a <= b : operate(a, b, site) },
    '>=': { key: '>=', compute: numericOrder((order) => order === 1 || order === 0), quick: (a, b, site) =>
      typeof a === 'number' && typeof b === 'number' ? a >= b : operate(a, b, site) },
    '==': { key: '==', compute: numericOrder((order) => order === 0), quick: (a, b, site) =>
      typeof a === 'number' && typeof b === 'number' ? a === b : operate(a, b, site) },
    '!=': { key: '!=', compute: numericOrder((order) => order !== 0), quick: (a, b, site) =>
      typeof a === 'number' && typeof b === 'number' ? a !== b : operate(a, b, site) },
    '<=>': { key: '<=>', compute: numericOrder((order) => order), quick: (a, b, site) =>
      typeof a === 'number' && typeof b === 'number'
        ? (a < b ? -1 : a > b ? 1 : a === b ? 0 : undefined) : operate(a, b, site) },
    eq: { key: 'eq', compute: equalStrings, quick: (a, b, site) =>
      typeof a === 'string' && typeof b === 'string' ? a === b : equality(a, b, site, true) },
    ne: { key: 'ne', compute: (a, b) => !equalStrings(a, b), quick: (a, b, site) =>
      typeof a === 'string' && typeof b === 'string' ? a !== b : equality(a, b, site, false) },
    lt: { key: 'lt', compute: (a, b) => compareStrings(a, b) < 0, quick: (a, b, site) =>
      typeof a === 'string' && typeof b === 'string' ? a < b : operate(a, b, site) },
    gt: { key: 'gt', compute: (a, b) => compareStrings(a, b) > 0, quick: (a, b, site) =>
      typeof a === 'string' && typeof b === 'string' ? a > b : operate(a, b, site) },
    le: { key: 'le', compute: (a, b) => compareStrings(a, b) <= 0, quick: (a, b, site) =>
      typeof a === 'string' && typeof b === 'string' ? a <= b : operate(a, b, site) },
    ge: { key: 'ge', compute: (a, b) => compareStrings(a, b) >= 0, quick: (a, b, site) =>
      typeof a === 'string' && typeof b === 'string' ? a >= b : operate(a, b, site) },
    cmp: { key: 'cmp', compute: compareStrings, quick: (a, b, site) =>
      typeof a === 'string' && typeof b === 'string'
        ? (a === b ? 0 : a < b ? -1 : 1) : operate(a, b, site) },
    '.': { key: '.', compute: (a, b) => concatenate(operandString(a), operandString(b)), identity: '',
      quick: (a, b, site, target) =>
        typeof a === 'string' && (typeof b === 'string' || (typeof b === 'number' && (b | 0) === b))
          ? a + b : joined(a, b, site, target) },
    x: { key: 'x', compute: repeat, quick: (a, b, site, target) =>
      typeof a === 'string' && typeof b === 'number' && (b & 0xffff) === b
        ? a.repeat(b) : operate(a, b, site, target) },
    ...bitwiseOperators(false),
  };
}

// prettier-ignore
const INTEGER_COMPARISONS: Record<string, QuickForm> = {
  '<': (a, b, site) => typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
    ? a < b : operate(a, b, site),
  '>': (a, b, site) => typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
    ? a > b : operate(a, b, site),
  '<=': (a, b, site) => typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
    ? a <= b : operate(a, b, site),
  '>=': (a, b, site) => typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
    ? a >= b : operate(a, b, site),
  '==': (a, b, site) => typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
    ? a === b : operate(a, b, site),
  '!=': (a, b, site) => typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
    ? a !== b : operate(a, b, site),
  '<=>': (a, b, site) => typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
    ? (a < b ? -1 : a > b ? 1 : 0) : operate(a, b, site),
};

function refuseZero(divisor: bigint, message: string): bigint {
  return divisor === 0n ? die(message) : divisor;
}

// prettier-ignore
function integerOperators(): OperatorTable {
  const { wrapping } = arithmetic;
  const table: OperatorTable = {
    '+': { key: '+', compute: numeric(wrapping((a, b) => a + b)), identity: 0, quick: (a, b, site, target) =>
      Number.isSafeInteger(a) && Number.isSafeInteger(b) && Number.isSafeInteger((a as number) + (b as number))
        ? (a as number) + (b as number)
        : wideSum(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '-': { key: '-', compute: numeric(wrapping((a, b) => a - b)), identity: 0, quick: (a, b, site, target) =>
      Number.isSafeInteger(a) && Number.isSafeInteger(b) && Number.isSafeInteger((a as number) - (b as number))
        ? (a as number) - (b as number)
        : wideDifference(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '*': { key: '*', compute: numeric(wrapping((a, b) => a * b)), quick: (a, b, site, target) =>
      Number.isSafeInteger(a) && Number.isSafeInteger(b) && Number.isSafeInteger((a as number) * (b as number))
        ? (a as number) * (b as number) + 0
        : wideProduct(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '/': { key: '/', compute: numeric(wrapping((a, b) => a / refuseZero(b, 'Illegal division by zero'))),
      quick: (a, b, site, target) => Number.isSafeInteger(a) && Number.isSafeInteger(b) && b !== 0
        ? Math.trunc((a as number) / (b as number)) + 0
        : wideQuotient(a, b, site.isSigned) ?? operate(a, b, site, target) },
    '%': { key: '%', compute: numeric(wrapping((a, b) => a % refuseZero(b, 'Illegal modulus zero'))),
      quick: (a, b, site, target) => Number.isSafeInteger(a) && Number.isSafeInteger(b) && b !== 0
        ? ((a as number) % (b as number)) + 0
        : wideRemainder(a, b, site.isSigned) ?? operate(a, b, site, target) },
    ...bitwiseOperators(true),
  };
  for (const key in INTEGER_COMPARISONS) {
    const { compute } = findOperator(key, false);
    table[key] = { key, compute: numeric((a, b) => compute(castToIv(a), castToIv(b))), quick: INTEGER_COMPARISONS[key] };
  }
  return table;
}

/** Gives every operator the same fields in the same order, so that V8 sees one kind of object. */
function completed(table: OperatorTable): Record<string, Operator> {
  const operators: Record<string, Operator> = {};
  for (const symbol in table) {
    const { key, compute, quick, identity, forcesNumeric } = table[symbol];
    const isOrder = key in INTEGER_COMPARISONS;
    const isArithmetic = '+-*/%<>=!'.includes(key[0]) || forcesNumeric === true;
    operators[symbol] = {
      key,
      compute,
      quick,
      identity,
      forcesNumeric,
      isOrder,
      isArithmetic,
    };
  }
  return operators;
}

let ordinary: Record<string, Operator> | undefined;
let integer: Record<string, Operator | undefined> | undefined;

/** By its symbol, as the syntax tree has it. */
export function findOperator(symbol: string, useInteger: boolean): Operator {
  ordinary ??= completed(ordinaryOperators());
  if (!useInteger) return ordinary[symbol];
  integer ??= completed(integerOperators());
  return integer[symbol] ?? ordinary[symbol];
}
