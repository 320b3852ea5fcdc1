// Exact decimal numbers, which both Math::BigInt and Math::BigFloat compute with.

import { abs, digitCount, floorDivide, floorModulo, powerOfTen } from './integers.ts';

/** `mantissa * 10**exponent`. */
export class Decimal {
  constructor(
    readonly mantissa: bigint,
    readonly exponent = 0,
  ) {}
}

/** A JavaScript number here is NaN or an infinity. */
export type Big = Decimal | number;

export const ZERO = new Decimal(0n);
export const ONE = new Decimal(1n);

/** The value of a float that is whole, infinite or NaN. */
export function bigOf(float: number): Big {
  return Number.isFinite(float) ? new Decimal(BigInt(float)) : float;
}

/**
 * -1, 0 or 1 for a finite number; otherwise itself. Arithmetic on these settles the special cases.
 */
export function signOrSpecial(x: Big): number {
  if (typeof x === 'number') return x;
  return x.mantissa > 0n ? 1 : x.mantissa < 0n ? -1 : 0;
}

export function isZero(x: Big): boolean {
  return typeof x !== 'number' && x.mantissa === 0n;
}

/** With no zeros at the end of the mantissa. */
export function normalized(x: Decimal): Decimal {
  if (x.mantissa % 10n !== 0n) return x;
  if (x.mantissa === 0n) return ZERO;
  const digits = x.mantissa.toString();
  let zeros = 1;
  while (digits[digits.length - 1 - zeros] === '0') zeros++;
  return new Decimal(x.mantissa / powerOfTen(zeros), x.exponent + zeros);
}

export function isInteger(x: Big): x is Decimal {
  return typeof x !== 'number' && (x.exponent >= 0 || normalized(x).exponent >= 0);
}

/** The number of digits before the point; for a fraction, minus the number of zeros after it. */
export function magnitude(x: Decimal): number {
  return digitCount(x.mantissa) + x.exponent;
}

/** `x * 10**places`, cut off toward zero. */
export function scaled(x: Decimal, places = 0): bigint {
  const shift = x.exponent + places;
  if (shift >= 0) return shift === 0 ? x.mantissa : x.mantissa * powerOfTen(shift);
  return -shift > digitCount(x.mantissa) ? 0n : x.mantissa / powerOfTen(-shift);
}

/** The two mantissas over a common exponent, and that. */
export function aligned(x: Decimal, y: Decimal): [bigint, bigint, number] {
  const exponent = Math.min(x.exponent, y.exponent);
  return [scaled(x, -exponent), scaled(y, -exponent), exponent];
}

export function negate(x: Big): Big {
  return typeof x === 'number' ? -x : new Decimal(-x.mantissa, x.exponent);
}

export function absolute(x: Big): Big {
  return signOrSpecial(x) < 0 ? negate(x) : x;
}

export function add(x: Big, y: Big): Big {
  if (typeof x === 'number' || typeof y === 'number') return signOrSpecial(x) + signOrSpecial(y);
  if (x.exponent === y.exponent) return new Decimal(x.mantissa + y.mantissa, x.exponent);
  if (x.mantissa === 0n || y.mantissa === 0n) return x.mantissa === 0n ? y : x;
  const [left, right, exponent] = aligned(x, y);
  return new Decimal(left + right, exponent);
}

export function subtract(x: Big, y: Big): Big {
  return add(x, negate(y));
}

export function multiply(x: Big, y: Big): Big {
  if (typeof x === 'number' || typeof y === 'number') return signOrSpecial(x) * signOrSpecial(y);
  return new Decimal(x.mantissa * y.mantissa, x.exponent + y.exponent);
}

/** NaN if either is. */
export function compare(x: Big, y: Big): number {
  const [left, right] = [signOrSpecial(x), signOrSpecial(y)];
  if (left !== right) return Math.sign(left - right);
  if (typeof x === 'number' || typeof y === 'number' || left === 0) return 0;
  if (x.exponent !== y.exponent && magnitude(x) !== magnitude(y))
    return left * Math.sign(magnitude(x) - magnitude(y));
  return signOrSpecial(subtract(x, y));
}

/** The whole quotient, rounded down or toward zero. */
export function quotient(x: Big, y: Big, floored: boolean): Big {
  if (typeof x === 'number' || typeof y === 'number' || y.mantissa === 0n) {
    const limit = signOrSpecial(x) / signOrSpecial(y);
    return limit === 0 && floored && signOrSpecial(x) * signOrSpecial(y) < 0
      ? bigOf(-1)
      : bigOf(limit);
  }
  const [left, right] = aligned(x, y);
  return new Decimal(floored ? floorDivide(left, right) : left / right);
}

/** What `quotient` leaves. */
export function remainder(x: Big, y: Big, floored: boolean): Big {
  if (isZero(y)) return x;
  if (typeof x === 'number' || Number.isNaN(y)) return NaN;
  if (typeof y === 'number') return floored && signOrSpecial(x) * y < 0 ? y : x;
  const [left, right, exponent] = aligned(x, y);
  return new Decimal(floored ? floorModulo(left, right) : left % right, exponent);
}

/** An inexact result gets a last digit of 1, so that rounding never takes it for a tie. */
export function sticky(mantissa: bigint, exponent: number, exact: boolean): Decimal {
  if (exact) return new Decimal(mantissa, exponent);
  return new Decimal(mantissa * 10n + (mantissa < 0n ? -1n : 1n), exponent - 1);
}

/** To more than `digits` digits. */
export function divide(x: Big, y: Big, digits: number): Big {
  if (typeof x === 'number' || typeof y === 'number' || y.mantissa === 0n) {
    return bigOf(signOrSpecial(x) / signOrSpecial(y));
  }
  const shift = Math.max(0, digits + 2 + digitCount(y.mantissa) - digitCount(x.mantissa));
  const dividend = x.mantissa * powerOfTen(shift);
  const result = dividend / y.mantissa;
  return sticky(result, x.exponent - y.exponent - shift, result * y.mantissa === dividend);
}

/** By mode: whether a tie goes away from zero. `trunc` never rounds away. */
export const ROUNDING_MODES: Record<
  string,
  ((odd: boolean, negative: boolean) => boolean) | undefined
> = {
  even: (odd) => odd,
  odd: (odd) => !odd,
  '+inf': (_, negative) => !negative,
  '-inf': (_, negative) => negative,
  zero: () => false,
  trunc: () => false,
  common: () => true,
};

/** Rounds to a multiple of `10**place`. */
export function roundAt(x: Decimal, place: number, mode: string): Decimal {
  if (x.exponent >= place) return x;
  if (magnitude(x) < place) return ZERO;
  const unit = powerOfTen(place - x.exponent);
  const kept = x.mantissa / unit;
  const twice = abs(x.mantissa - kept * unit) * 2n;
  const negative = x.mantissa < 0n;
  const away =
    twice === unit
      ? ROUNDING_MODES[mode]?.(kept % 2n !== 0n, negative)
      : twice > unit && mode !== 'trunc';
  return new Decimal(away ? kept + (negative ? -1n : 1n) : kept, place);
}

export function truncate(x: Big): Big {
  return typeof x === 'number' || x.exponent >= 0 ? x : new Decimal(scaled(x));
}

export function floor(x: Big): Big {
  return isInteger(x) || signOrSpecial(x) > 0 ? truncate(x) : subtract(truncate(x), ONE);
}

export function ceiling(x: Big): Big {
  return negate(floor(negate(x)));
}
