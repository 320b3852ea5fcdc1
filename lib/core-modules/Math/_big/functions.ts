// Roots, powers, logarithms and trigonometry. Each gives somewhat more than `digits` correct
// digits. The series work in fixed point: a bigint that stands for itself divided by `one`.

import { absolute, add, type Big, bigOf, compare, Decimal, divide, isInteger } from './decimal.ts';
import { isZero, magnitude, multiply, negate, normalized, ONE, roundAt } from './decimal.ts';
import { scaled, signOrSpecial, sticky, subtract, ZERO } from './decimal.ts';
import { abs, digitCount, powerOfTen, root } from './integers.ts';

const GUARD_DIGITS = 20;

/**
 * `x + x**3/3 + x**5/5 ...` or, with alternating signs, the arctangent. `square` applies `x**2`.
 */
function oddSeries(x: bigint, square: (term: bigint) => bigint): bigint {
  let sum = 0n;
  for (let term = x, n = 1n; term !== 0n; term = square(term), n += 2n) sum += term / n;
  return sum;
}

function fixedPi(one: bigint): bigint {
  const arccotangent = (n: bigint): bigint => oddSeries(one / n, (term) => term / -(n * n));
  return 16n * arccotangent(5n) - 4n * arccotangent(239n);
}

/** For a number of modest size. Square roots bring it near 1, where the series is quick. */
function fixedLog(x: bigint, one: bigint): bigint {
  let near = x;
  let factor = 2n;
  for (; abs(near - one) * 1000n > one; factor *= 2n) near = root(near * one, 2n);
  const ratio = ((near - one) * one) / (near + one);
  const square = (ratio * ratio) / one;
  return factor * oddSeries(ratio, (term) => (term * square) / one);
}

/** A fixed-point result without the digits that rounding errors may have reached. */
function settled(fixed: bigint, places: number): Decimal {
  return roundAt(new Decimal(fixed, -places), GUARD_DIGITS / 2 - places, 'even');
}

export function pi(digits: number): Decimal {
  const places = digits + GUARD_DIGITS;
  return settled(fixedPi(powerOfTen(places)), places);
}

export function exp(x: Big, digits: number): Big {
  if (typeof x === 'number') return bigOf(Math.exp(x));
  if (isZero(x)) return ONE;
  const places = digits + GUARD_DIGITS + Math.max(0, magnitude(x));
  const one = powerOfTen(places);
  let rest = scaled(x, places);
  const logOfTen = abs(rest) > 3n * one ? fixedLog(10n * one, one) : undefined;
  const tens = logOfTen ? rest / logOfTen : 0n;
  if (logOfTen) rest -= tens * logOfTen;
  let sum = 0n;
  for (let term = one, n = 1n; term !== 0n; term = (term * rest) / one / n++) sum += term;
  return multiply(settled(sum, places), new Decimal(1n, Number(tens)));
}

/** How many more places a function needs whose result is about as small as `x`. */
function leadingZeros(x: Big): number {
  return typeof x === 'number' ? 0 : Math.max(0, -magnitude(x));
}

export function log(x: Big, digits: number): Big {
  if (typeof x === 'number') return Math.abs(x);
  if (x.mantissa <= 0n) return Math.log(signOrSpecial(x));
  const tens = magnitude(x) === 1 ? 0 : magnitude(x);
  const places = digits + GUARD_DIGITS + leadingZeros(subtract(x, ONE)) + `${tens}`.length;
  const one = powerOfTen(places);
  const ofTens = tens === 0 ? 0n : BigInt(tens) * fixedLog(10n * one, one);
  return settled(fixedLog(scaled(x, places - tens), one) + ofTens, places);
}

/** The logarithm where the base or the number makes it no ordinary one, and otherwise undefined. */
export function specialLog(x: Big, base: Big): Big | undefined {
  if (Number.isNaN(x) || Number.isNaN(base) || compare(base, ONE) === 0) return NaN;
  if (typeof base === 'number' || isZero(base))
    return typeof x === 'number' || isZero(x) ? NaN : ZERO;
  if (base.mantissa < 0n) return compare(x, ONE) === 0 ? ZERO : compare(x, base) === 0 ? ONE : NaN;
  if (typeof x === 'number' || isZero(x))
    return (isZero(x) ? -Infinity : Infinity) * compare(base, ONE);
  return x.mantissa < 0n ? NaN : undefined;
}

/** Drops the digits past the guard's, so that a result which is really exact comes out so. */
function trimmed(x: Big, digits: number): Big {
  return typeof x === 'number' ? x : roundAt(x, magnitude(x) - digits - 5, 'even');
}

export function logToBase(x: Big, base: Big, digits: number): Big {
  return (
    specialLog(x, base) ?? trimmed(divide(log(x, digits), log(base, digits), digits + 10), digits)
  );
}

export function nthRoot(x: Big, degree: Big, digits: number): Big {
  if (typeof degree === 'number' || degree.mantissa <= 0n || !(signOrSpecial(x) >= 0)) return NaN;
  if (typeof x === 'number' || isZero(x)) return x;
  if (!isInteger(degree) || magnitude(degree) > 2) {
    return fractionalPower(x, divide(ONE, degree, digits + GUARD_DIGITS), digits);
  }
  const n = Number(scaled(degree));
  const exponent = Math.min(Math.floor(x.exponent / n), Math.floor(magnitude(x) / n) - digits - 2);
  const radicand = scaled(x, -exponent * n);
  const result = root(radicand, BigInt(n));
  return sticky(result, exponent, result ** BigInt(n) === radicand);
}

function fractionalPower(x: Big, y: Big, digits: number): Big {
  const whole = typeof y === 'number' ? 0 : Math.max(0, magnitude(y));
  return trimmed(exp(multiply(y, log(x, digits + whole + 10)), digits), digits);
}

function specialPower(x: Big, y: Big): Big | undefined {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  if (typeof y === 'number') {
    const size = compare(absolute(x), ONE);
    if (size === 0) return signOrSpecial(x) > 0 ? ONE : NaN;
    return size * y > 0 ? Infinity : ZERO;
  }
  if (typeof x !== 'number') return isZero(x) ? bigOf(0 ** signOrSpecial(y)) : undefined;
  if (y.mantissa <= 0n) return isZero(y) ? NaN : ZERO;
  return x < 0 && isInteger(y) && scaled(y) % 2n === 1n ? x : Infinity;
}

/** The power if it is exact or no ordinary number, and otherwise undefined. */
export function exactPower(x: Big, y: Big): Big | undefined {
  const special = specialPower(x, y);
  if (special !== undefined || typeof x === 'number') return special;
  if (!isInteger(y)) return x.mantissa < 0n ? NaN : undefined;
  const { mantissa, exponent } = normalized(x);
  const n = scaled(y);
  if (abs(mantissa) === 1n) return new Decimal(mantissa ** abs(n % 2n), exponent * Number(n) || 0);
  return n < 0n ? undefined : new Decimal(mantissa ** n, exponent * Number(n));
}

export function power(x: Big, y: Big, digits: number): Big {
  const exact = exactPower(x, y);
  if (exact !== undefined) return exact;
  if (isInteger(y)) return divide(ONE, power(x, negate(y), digits), digits);
  return fractionalPower(x, y, digits);
}

/** The sine, or with `first` 0 the cosine. More places are taken until the result has enough. */
function circular(x: Big, first: bigint, digits: number, extra = 0): Big {
  if (typeof x === 'number') return NaN;
  if (isZero(x)) return new Decimal(1n - first);
  const places = digits + GUARD_DIGITS + Math.abs(magnitude(x)) + extra;
  const one = powerOfTen(places);
  const angle = magnitude(x) > 0 ? scaled(x, places) % (2n * fixedPi(one)) : scaled(x, places);
  const square = (angle * angle) / one;
  let sum = 0n;
  for (let term = first === 0n ? one : angle, n = first; term !== 0n; n += 2n) {
    sum += term;
    term = (-term * square) / one / ((n + 1n) * (n + 2n));
  }
  const lacking = digits + GUARD_DIGITS - 2 + Math.max(0, magnitude(x)) - digitCount(sum);
  return lacking > 0 ? circular(x, first, digits, extra + lacking + 2) : settled(sum, places);
}

export function sin(x: Big, digits: number): Big {
  return circular(x, 1n, digits);
}

export function cos(x: Big, digits: number): Big {
  return circular(x, 0n, digits);
}

function quartersOfPi(quarters: number, digits: number): Big {
  return multiply(pi(digits), new Decimal(BigInt(25 * quarters), -2));
}

export function atan(x: Big, digits: number): Big {
  if (typeof x === 'number') return Number.isNaN(x) ? x : quartersOfPi(2 * Math.sign(x), digits);
  const places = digits + GUARD_DIGITS + leadingZeros(x);
  const one = powerOfTen(places);
  let tangent = scaled(x, places);
  let factor = 1n;
  for (; abs(tangent) * 20n > one; factor *= 2n) {
    tangent = (tangent * one) / (one + root(one * one + tangent * tangent, 2n));
  }
  const square = (tangent * tangent) / one;
  return settled(factor * oddSeries(tangent, (term) => (-term * square) / one), places);
}

export function atan2(y: Big, x: Big, digits: number): Big {
  if (typeof x === 'number' || typeof y === 'number' || isZero(x) || isZero(y)) {
    const quarters = Math.round((Math.atan2(signOrSpecial(y), signOrSpecial(x)) * 4) / Math.PI);
    return Number.isNaN(quarters) ? NaN : quartersOfPi(quarters, digits);
  }
  const angle = atan(divide(y, x, digits + GUARD_DIGITS), digits);
  return x.mantissa > 0n ? angle : add(angle, quartersOfPi(4 * signOrSpecial(y), digits));
}
