// Arithmetic on numbers of any size: exact while the result fits 64 bits, and floating beyond.
// The operators in the runtime deal with small numbers themselves before they come here.

import { floatPower } from './float-power.ts';
import { hooks } from './hooks.ts';
import { castToIv, castToUv, integerOf, IV_MIN, type Numeric, UV_MAX } from './numbers.ts';
import { floatOf, type WholeFloat } from './value.ts';

export type NumberValue = Numeric | WholeFloat;

function isInteger(numeric: Numeric): boolean {
  return typeof numeric === 'bigint' || Number.isSafeInteger(numeric);
}

/** Perl also does integer arithmetic on two large floats that are whole. */
function areIntegers(left: Numeric, right: Numeric): boolean {
  if (isInteger(left) || isInteger(right)) return isInteger(left) && isInteger(right);
  return isLargeWhole(left as number) && isLargeWhole(right as number);
}

function isLargeWhole(float: number): boolean {
  return Number.isInteger(float) && Math.abs(float) < 2 ** 62;
}

function fitted(exact: bigint, approximate: number): Numeric {
  return exact > UV_MAX || exact < IV_MIN ? approximate : integerOf(exact);
}

export function add(left: Numeric, right: Numeric): NumberValue {
  const sum = Number(left) + Number(right);
  if (!areIntegers(left, right)) return floatOf(sum);
  const small = typeof left === 'number' && typeof right === 'number' && Number.isSafeInteger(sum);
  return small ? sum : fitted(BigInt(left) + BigInt(right), sum);
}

export function subtract(left: Numeric, right: Numeric): NumberValue {
  return add(left, -right);
}

export function multiply(left: Numeric, right: Numeric): NumberValue {
  const product = Number(left) * Number(right);
  if (!areIntegers(left, right)) return floatOf(product);
  return Number.isSafeInteger(product)
    ? product + 0
    : fitted(BigInt(left) * BigInt(right), product);
}

export function divide(left: Numeric, right: Numeric): NumberValue {
  if (right === 0) hooks.die('Illegal division by zero');
  if (typeof left === 'bigint' && isInteger(right) && left % BigInt(right) === 0n) {
    return integerOf(left / BigInt(right));
  }
  return floatOf(Number(left) / Number(right));
}

function isSafe(numeric: Numeric): numeric is number {
  return typeof numeric === 'number' && Math.abs(numeric) <= Number.MAX_SAFE_INTEGER;
}

/** The result has the sign of the right operand: -7 % 3 is 2. */
export function modulo(left: Numeric, right: Numeric): NumberValue {
  if (isSafe(left) && isSafe(right) && Math.abs(right) >= 1) {
    const divisor = Math.trunc(right);
    const remainder = Math.trunc(left) % divisor;
    return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder + 0;
  }
  const fits = (numeric: Numeric): boolean => numeric < 2 ** 64 && numeric > -(2 ** 64);
  if (fits(left) && fits(right)) {
    const divisor = typeof right === 'bigint' ? right : BigInt(Math.trunc(right));
    if (divisor === 0n) hooks.die('Illegal modulus zero');
    const remainder = (typeof left === 'bigint' ? left : BigInt(Math.trunc(left))) % divisor;
    return integerOf(
      remainder !== 0n && remainder < 0n !== divisor < 0n ? remainder + divisor : remainder,
    );
  }
  const divisor = fits(right) ? Math.round(Number(right)) : Number(right);
  if (divisor === 0) hooks.die('Illegal modulus zero');
  const remainder = Number(left) % divisor;
  return floatOf(
    remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder + 0,
  );
}

export function power(base: Numeric, exponent: Numeric): NumberValue {
  const size = Math.abs(Number(base));
  // JavaScript makes these NaN.
  if (base === 1 || (size === 1 && Math.abs(Number(exponent)) === Infinity)) return 1;
  const isWhole = isInteger(base) && isInteger(exponent) && exponent >= 0 && size >= 2;
  const rough = isWhole ? Number(base) ** Number(exponent) : Infinity;
  // Below 1e15 it makes no difference whether the result counts as an integer.
  if (Math.abs(rough) < 1e15) return Math.round(rough);
  const float = floatPower(Number(base), Number(exponent));
  if (!isWhole) return floatOf(float);
  const bits = (base < 0 ? -base : base).toString(2);
  // Perl leaves powers of two as floats, and trusts integers only when 64 bits must be enough.
  if (!bits.includes('1', 1) || bits.length * Number(exponent) > 64) return floatOf(float);
  return integerOf(BigInt(base) ** BigInt(exponent));
}

export function negate(numeric: Numeric): NumberValue {
  return typeof numeric === 'bigint' ? integerOf(-numeric) : numeric === 0 ? 0 : -numeric;
}

/** -1, 0 or 1, or undefined if either is NaN. An integer meets a float as a float. */
export function compareNumbers(left: Numeric, right: Numeric): number | undefined {
  const exact = typeof left === 'bigint' && typeof right === 'bigint';
  const [ours, theirs] =
    exact || areIntegers(left, right) ? [left, right] : [Number(left), Number(right)];
  return ours < theirs ? -1 : ours > theirs ? 1 : ours <= theirs ? 0 : undefined;
}

/** An operator of `use integer`: on IVs, wrapping at 64 bits. */
export function wrapping(
  exact: (left: bigint, right: bigint) => bigint,
): (left: Numeric, right: Numeric) => Numeric {
  return (left, right) =>
    integerOf(BigInt.asIntN(64, exact(BigInt(castToIv(left)), BigInt(castToIv(right)))));
}

/** A bitwise operator: on UVs, keeping 64 bits. */
export function unsigned(
  exact: (left: bigint, right: bigint) => bigint,
): (left: Numeric, right: Numeric) => Numeric {
  const operand = (numeric: Numeric): bigint =>
    typeof numeric === 'bigint' ? numeric : BigInt(castToUv(numeric));
  return (left, right) => integerOf(BigInt.asUintN(64, exact(operand(left), operand(right))));
}

/** Shifts left, or right if `count` is negative. */
export function shift(numeric: Numeric, count: number, signed: boolean): Numeric {
  if (typeof numeric === 'number' && numeric >= 0 && Number.isSafeInteger(numeric)) {
    const shifted = Math.floor(numeric * 2 ** count);
    if (shifted <= Number.MAX_SAFE_INTEGER) return shifted;
  }
  const bits = BigInt(signed ? castToIv(numeric) : castToUv(numeric));
  const shifted = bits << BigInt(Math.max(-64, Math.min(64, count)));
  return integerOf(signed ? BigInt.asIntN(64, shifted) : BigInt.asUintN(64, shifted));
}
