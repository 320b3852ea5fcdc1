// Integers past 2**53 on their way through a calculation, as a double and their lowest 32 bits.
//
// Hashes, random-number generators and big-number libraries multiply past 2**53 and at once divide
// or mask their way back. BigInt makes that ten times slower than perl; these do it in registers.
// A calculation in doubles is off by far less than 2**31, so the same one in 32-bit integers tells
// by how much. Any other use of such a value gets a bigint from `toNumeric`.

import type { Numeric } from './numbers.ts';
import { Boxed, type StringValue, type Value } from './value.ts';

export class WideInteger extends Boxed {
  refs = 0;
  readonly nearest: number;
  readonly lowBits: number;

  constructor(nearest: number, lowBits: number) {
    super();
    this.nearest = nearest;
    this.lowBits = lowBits;
  }

  toNumeric(): Numeric {
    return BigInt(this.nearest) + BigInt((this.lowBits - (this.nearest | 0)) | 0);
  }

  toStringValue(): StringValue {
    return `${this.toNumeric()}`;
  }

  override toBoolean(): boolean {
    return true;
  }
}

/** Just short of 2**63, so that nothing below it overflows an IV. */
const SIGNED_LIMIT = 9.2e18;
const WORD = 2 ** 32;
/** An integer that is estimated to be smaller than this is its own lowest 32 bits. */
export const NARROW = 2e9;

/** The integer with these lowest bits, or undefined if it is too large. */
export function integerNear(estimate: number, lowBits: number, signed: boolean): Value {
  const error = (lowBits - (estimate | 0)) | 0;
  const nearest = estimate + error;
  const size = Math.abs(nearest);
  if (size <= Number.MAX_SAFE_INTEGER) return nearest + 0;
  const fits =
    size < SIGNED_LIMIT || (!signed && nearest > 0 && estimate - WORD * WORD + error < 0);
  return fits ? new WideInteger(nearest, lowBits | 0) : undefined;
}

/** `~` of a safe integer that is not negative. */
export function wideComplement(integer: number): Value {
  return integerNear(WORD * WORD - integer, ~integer, false);
}

/** Gives undefined where the general arithmetic must take over. `signed` is `use integer`. */
export type WideForm = (left: Value, right: Value, signed: boolean) => Value;

type Whole = number | WideInteger;

function isWhole(value: Value, signed: boolean): value is Whole {
  return typeof value === 'number'
    ? Number.isSafeInteger(value)
    : value instanceof WideInteger && (!signed || value.nearest < SIGNED_LIMIT);
}

function nearestOf(whole: Whole): number {
  return typeof whole === 'number' ? +whole : +whole.nearest;
}

function lowBitsOf(whole: Whole): number {
  return typeof whole === 'number' ? whole | 0 : whole.lowBits;
}

/** No operand is asked whether it wraps: if the true result fits, wrapping would have given the same. */
function addition(a: Value, b: Value, sign: 1 | -1, signed: boolean): Value {
  if (typeof b === 'boolean') b = b ? 1 : 0;
  if (!isWhole(a, false) || !isWhole(b, false)) return undefined;
  const lowBits = lowBitsOf(a) + Math.imul(sign, lowBitsOf(b));
  return integerNear(nearestOf(a) + sign * nearestOf(b), lowBits | 0, signed);
}

// The commonest operands have branches of their own, since V8 boxes a number where two paths join.

export const wideSum: WideForm = (a, b, signed) => {
  if (typeof b === 'boolean' && typeof a === 'number' && (a | 0) === a) return b ? a + 1 : a + 0;
  return typeof b === 'number' && (b | 0) === b && a instanceof WideInteger
    ? integerNear(a.nearest + b, (a.lowBits + b) | 0, signed)
    : addition(a, b, 1, signed);
};

export const wideDifference: WideForm = (a, b, signed) => {
  if (!(a instanceof WideInteger && b instanceof WideInteger)) return addition(a, b, -1, signed);
  const estimate = a.nearest - b.nearest;
  const lowBits = (a.lowBits - b.lowBits) | 0;
  return Math.abs(estimate) < NARROW ? lowBits : integerNear(estimate, lowBits, signed);
};

export const wideProduct: WideForm = (a, b, signed) => {
  if (typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b)
    return integerNear(a * b, Math.imul(a, b), signed);
  return isWhole(a, signed) && isWhole(b, signed)
    ? integerNear(nearestOf(a) * nearestOf(b), Math.imul(lowBitsOf(a), lowBitsOf(b)), signed)
    : undefined;
};

/** As `<=>` gives it. */
export const wideOrder: WideForm = (a, b, signed) =>
  isWhole(a, signed) && isWhole(b, signed)
    ? Math.sign(nearestOf(a) - nearestOf(b) || (lowBitsOf(a) - lowBitsOf(b)) | 0)
    : undefined;

const enum Wanted {
  Quotient,
  Remainder,
}

function divide(dividend: Value, divisor: Value, signed: boolean, wanted: Wanted): Value {
  let nearest = -1;
  let lowBits = 0;
  if (typeof dividend === 'number') {
    if (Number.isSafeInteger(dividend)) nearest = +dividend;
    lowBits = dividend | 0;
  } else if (dividend instanceof WideInteger) {
    nearest = +dividend.nearest;
    lowBits = dividend.lowBits | 0;
  }
  if (nearest < 0 || (nearest >= SIGNED_LIMIT && signed) || typeof divisor !== 'number')
    return undefined;
  if (!Number.isInteger(divisor) || divisor <= 0 || divisor > 2 ** 50) return undefined;
  const guess = Math.floor(nearest / divisor);
  const guessedBits = lowBits - Math.imul(guess, divisor);
  const roughExcess = nearest - guess * divisor;
  const excess = roughExcess + ((guessedBits - (roughExcess | 0)) | 0);
  if (excess >= 0 && excess < divisor && guess <= Number.MAX_SAFE_INTEGER)
    return wanted === Wanted.Quotient ? guess : excess;
  const correction = Math.floor(excess / divisor);
  return wanted === Wanted.Quotient
    ? integerNear(guess, (guess | 0) + correction, signed)
    : excess - correction * divisor;
}

/** `divide`, with a short way for a small divisor and quotient, where the first guess is nearly always right. */
function divideWide(a: Value, b: Value, signed: boolean, wanted: Wanted): Value {
  if (typeof b === 'number' && (b | 0) === b && b < NARROW && a instanceof WideInteger) {
    const ratio = a.nearest / b;
    const guess = ratio | 0;
    const excess = (a.lowBits - Math.imul(guess, b)) | 0;
    if (ratio > 0 && ratio < NARROW && excess >= 0 && excess < b)
      return wanted === Wanted.Quotient ? guess : excess;
  }
  return divide(a, b, signed, wanted);
}

export const wideRemainder: WideForm = (a, b, signed) => divideWide(a, b, signed, Wanted.Remainder);

/** Without `use integer`, only a ratio that is whole stays an integer. */
export const wideQuotient: WideForm = (a, b, signed) =>
  signed || (typeof a !== 'number' && wideRemainder(a, b, signed) === 0)
    ? divideWide(a, b, signed, Wanted.Quotient)
    : undefined;

function isShift(count: Value, most: number): count is number {
  return typeof count === 'number' && (count & 63) === count && count <= most;
}

export const wideShiftRight: WideForm = (a, b, signed) =>
  isShift(b, 32) ? divide(a, b === 32 ? WORD : (1 << b) >>> 0, signed, Wanted.Quotient) : undefined;

export const wideShiftLeft: WideForm = (a, b, signed) =>
  isWhole(a, signed) && nearestOf(a) >= 0 && isShift(b, 31)
    ? integerNear(nearestOf(a) * ((1 << b) >>> 0), lowBitsOf(a) << b, signed)
    : undefined;

function highBitsOf(whole: Whole): number {
  return Math.round((nearestOf(whole) - (lowBitsOf(whole) >>> 0)) / WORD);
}

function combineBits(
  a: Value,
  b: Value,
  signed: boolean,
  combine: (a: number, b: number) => number,
): Value {
  if (!isWhole(a, signed) || !isWhole(b, signed)) return undefined;
  if (signed && (nearestOf(a) < 0 || nearestOf(b) < 0)) return undefined;
  const lowBits = combine(lowBitsOf(a), lowBitsOf(b));
  const highBits = combine(highBitsOf(a), highBitsOf(b));
  return integerNear((highBits >>> 0) * WORD + (lowBits >>> 0), lowBits, signed);
}

const and = (a: number, b: number): number => a & b;
const or = (a: number, b: number): number => a | b;
const xor = (a: number, b: number): number => a ^ b;

export const wideAnd: WideForm = (a, b, signed) =>
  typeof b === 'number' && b >>> 0 === b && isWhole(a, signed)
    ? (lowBitsOf(a) & b) >>> 0
    : combineBits(a, b, signed, and);
export const wideOr: WideForm = (a, b, signed) => combineBits(a, b, signed, or);
export const wideXor: WideForm = (a, b, signed) => combineBits(a, b, signed, xor);
