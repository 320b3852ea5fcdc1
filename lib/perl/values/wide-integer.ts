// Integers past 2**53 on their way through a calculation, as a double and their lowest 32 bits.
//
// Hashes, random-number generators and big-number libraries multiply past 2**53 and at once divide
// or mask their way back. BigInt makes that ten times slower than perl; these do it in registers.
// A calculation in doubles is off by far less than 2**31, so the same one in 32-bit integers tells
// by how much. Any other use of such a value gets a bigint from `toNumeric`.

import type { Numeric } from './numbers.ts';
import { Boxed, type StringValue, type Value } from './value.ts';

export class WideInteger extends Boxed {
  constructor(
    readonly nearest: number,
    readonly lowBits: number,
  ) {
    super();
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

export const enum WideOperation {
  None,
  Sum,
  Difference,
  Product,
  /** Rounded down. */
  Quotient,
  Remainder,
  /** As `/` gives it: exact if it is whole. */
  Ratio,
  /** As `<=>` gives it. */
  Order,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
}

/** Just short of 2**63, so that nothing below it overflows an IV. */
const SIGNED_LIMIT = 9.2e18;
const WORD = 2 ** 32;

function integerNear(estimate: number, lowBits: number, signed: boolean): Value {
  const error = (lowBits - (estimate | 0)) | 0;
  const nearest = estimate + error;
  if (Math.abs(nearest) <= Number.MAX_SAFE_INTEGER) return nearest + 0;
  const fits = signed ? nearest < SIGNED_LIMIT : estimate - WORD * WORD + error < 0;
  return fits && nearest > -SIGNED_LIMIT ? new WideInteger(nearest, lowBits | 0) : undefined;
}

/** `~` of a safe integer that is not negative. */
export function wideComplement(integer: number): Value {
  return integerNear(WORD * WORD - integer, ~integer, false);
}

/**
 * Gives undefined where the general arithmetic must take over. `signed` is `use integer`. It is one
 * function because V8 boxes a double that is passed to another.
 */
export function calculateWide(
  operation: WideOperation,
  left: Value,
  right: Value,
  signed: boolean,
): Value {
  if (!(typeof left === 'number' ? Number.isSafeInteger(left) : left instanceof WideInteger))
    return undefined;
  if (!(typeof right === 'number' ? Number.isSafeInteger(right) : right instanceof WideInteger))
    return undefined;
  const a = typeof left === 'number' ? left : (left as WideInteger).nearest;
  const aBits = typeof left === 'number' ? left | 0 : (left as WideInteger).lowBits;
  const b = typeof right === 'number' ? right : (right as WideInteger).nearest;
  const bBits = typeof right === 'number' ? right | 0 : (right as WideInteger).lowBits;
  if (signed && (a >= SIGNED_LIMIT || b >= SIGNED_LIMIT)) return undefined;
  let estimate: number;
  let bits: number;
  switch (operation) {
    case WideOperation.Sum:
      estimate = a + b;
      bits = aBits + bBits;
      break;
    case WideOperation.Difference:
      estimate = a - b;
      bits = aBits - bBits;
      break;
    case WideOperation.Product:
      estimate = a * b;
      bits = Math.imul(aBits, bBits);
      break;
    case WideOperation.Order:
      return Math.sign(a - b || (aBits - bBits) | 0);
    case WideOperation.ShiftLeft:
      if (a < 0 || b < 0 || b > 31) return undefined;
      estimate = a * ((1 << b) >>> 0);
      bits = aBits << b;
      break;
    case WideOperation.And:
    case WideOperation.Or:
    case WideOperation.Xor: {
      const isAnd = operation === WideOperation.And;
      if (isAnd && b >= 0 && b < WORD) return (aBits & bBits) >>> 0;
      if (signed && (a < 0 || b < 0)) return undefined;
      const isOr = operation === WideOperation.Or;
      const aTop = Math.round((a - (aBits >>> 0)) / WORD);
      const bTop = Math.round((b - (bBits >>> 0)) / WORD);
      bits = isAnd ? aBits & bBits : isOr ? aBits | bBits : aBits ^ bBits;
      estimate = ((isAnd ? aTop & bTop : isOr ? aTop | bTop : aTop ^ bTop) >>> 0) * WORD;
      estimate += bits >>> 0;
      break;
    }
    default: {
      const isShift = operation === WideOperation.ShiftRight;
      const divisor = !isShift ? b : b >= 0 && b <= 32 ? (b === 32 ? WORD : (1 << b) >>> 0) : 0;
      if (divisor <= 0 || divisor > 2 ** 50 || a < 0) return undefined;
      const guess = Math.floor(a / divisor);
      const guessedBits = aBits - Math.imul(guess, divisor);
      const roughExcess = a - guess * divisor;
      const excess = roughExcess + ((guessedBits - (roughExcess | 0)) | 0);
      const correction = Math.floor(excess / divisor);
      const remainder = excess - correction * divisor;
      if (operation === WideOperation.Remainder) return remainder;
      if (operation === WideOperation.Ratio && (remainder !== 0 || typeof left === 'number'))
        return undefined;
      estimate = guess;
      bits = (guess | 0) + correction;
    }
  }
  return integerNear(estimate, bits, signed);
}
