// Integers past 2**53 on their way through a calculation, as the exact sum of two doubles.
//
// Hashes, random-number generators and big-number libraries multiply past 2**53 and at once divide
// or mask their way back. BigInt makes that ten times slower than perl; these do it in registers.
// Any other use of such a value gets a bigint from `toNumeric`.

import type { Numeric } from './numbers.ts';
import { Boxed, type StringValue, type Value } from './value.ts';

export class WideInteger extends Boxed {
  /** `high` is the nearest double, and `low` the small integer that it is off by. */
  constructor(
    readonly high: number,
    readonly low: number,
  ) {
    super();
  }

  toNumeric(): Numeric {
    return BigInt(this.high) + BigInt(this.low);
  }

  toStringValue(): StringValue {
    return `${this.toNumeric()}`;
  }

  override toBoolean(): boolean {
    return true;
  }
}

export type Integer = number | WideInteger;
/** Gives undefined where the general arithmetic must take over. */
export type WideOperation = (left: Integer, right: Integer) => Value;

/** Just short of 2**63, so that nothing here overflows an IV. */
const LIMIT = 9.2e18;
const SPLITTER = 2 ** 27 + 1;

export function isInteger(value: Value): value is Integer {
  return typeof value === 'number' ? Number.isSafeInteger(value) : value instanceof WideInteger;
}

function highOf(integer: Integer): number {
  return typeof integer === 'number' ? integer : integer.high;
}

function lowOf(integer: Integer): number {
  return typeof integer === 'number' ? 0 : integer.low;
}

function normalized(high: number, low: number): Integer | undefined {
  const sum = high + low;
  if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum + 0;
  return Math.abs(sum) < LIMIT ? new WideInteger(sum, (low - (sum - high)) | 0) : undefined;
}

/** What rounding lost from `left * right` (Dekker's method). */
function productError(left: number, right: number): number {
  const leftHigh = SPLITTER * left - (SPLITTER * left - left);
  const rightHigh = SPLITTER * right - (SPLITTER * right - right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  return (
    leftHigh * rightHigh -
    left * right +
    leftHigh * rightLow +
    leftLow * rightHigh +
    leftLow * rightLow
  );
}

/** With what rounding loses from the sum (Knuth's method). */
function sumOf(left: number, right: number, low: number): Integer | undefined {
  const sum = left + right;
  const part = sum - left;
  return normalized(sum, left - (sum - part) + (right - part) + low);
}

export const wideSum: WideOperation = (left, right) =>
  sumOf(highOf(left), highOf(right), lowOf(left) + lowOf(right));

export const wideDifference: WideOperation = (left, right) =>
  sumOf(highOf(left), -highOf(right), lowOf(left) - lowOf(right));

export const wideProduct: WideOperation = (left, right) =>
  typeof left === 'number' && typeof right === 'number'
    ? normalized(left * right, productError(left, right))
    : undefined;

/** The quotient or remainder of positive operands, where both of those are small. */
function divided(left: Integer, right: Integer, wantsRemainder: boolean): number | undefined {
  const high = highOf(left);
  if (typeof right !== 'number' || right <= 0 || right > 2 ** 50 || high < 0) return undefined;
  const estimate = Math.floor(high / right);
  if (!wantsRemainder && estimate > 2 ** 52) return undefined;
  const excess = high - estimate * right - productError(estimate, right) + lowOf(left);
  const correction = Math.floor(excess / right);
  return wantsRemainder ? excess - correction * right : estimate + correction;
}

export const wideQuotient: WideOperation = (left, right) => divided(left, right, false);
export const wideRemainder: WideOperation = (left, right) => divided(left, right, true);

/** Negative, zero or positive, as `left` is below, at or above `right`. */
export function wideOrder(left: Integer, right: Integer): number {
  return highOf(left) - highOf(right) || lowOf(left) - lowOf(right);
}

/** `&` with a mask of up to 32 bits. */
export const wideMask: WideOperation = (left, right) =>
  typeof right === 'number' && right >>> 0 === right
    ? (((highOf(left) >>> 0) + lowOf(left)) & right) >>> 0
    : undefined;

export const wideShiftRight: WideOperation = (left, right) =>
  typeof right === 'number' && right >= 0 && right <= 50
    ? divided(left, 2 ** right, false)
    : undefined;
