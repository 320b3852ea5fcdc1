// C's `%f`, `%e`, `%g` and `%a` for a finite float that is not negative. C rounds the exact binary
// value, and a tie to even; JavaScript rounds a tie up, and stops at 100 digits and at 1e21.

import { scratchList, textOfList } from '../values/scratch.ts';

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/** The float as `mantissa * 2**exponent`. */
function decompose(size: number): { mantissa: bigint; exponent: number } {
  const bits = new BigUint64Array(new Float64Array([size]).buffer)[0];
  const biased = Number(bits >> 52n);
  const fraction = BigInt.asUintN(52, bits);
  return biased === 0
    ? { mantissa: fraction, exponent: -1074 }
    : { mantissa: fraction | (1n << 52n), exponent: biased - 1075 };
}

function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twice = (numerator % denominator) * 2n;
  return twice > denominator || (twice === denominator && quotient & 1n) ? quotient + 1n : quotient;
}

/** No float has more decimal places than this. */
const MAX_PLACES = 1100;

/** The digits of `size * 10**places`, rounded to an integer. */
function scaledDigits(size: number, places: number): string {
  if (places > MAX_PLACES) return scaledDigits(size, MAX_PLACES) + '0'.repeat(places - MAX_PLACES);
  const { mantissa, exponent } = decompose(size);
  const numerator =
    (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(places, 0));
  const denominator = (10n ** BigInt(Math.max(-places, 0))) << BigInt(Math.max(-exponent, 0));
  return `${divideToEven(numerator, denominator)}`;
}

/** `size * 10**places` as an integer, or -1 where floats cannot be trusted to round it. */
function roundScaled(size: number, places: number): number {
  if (Math.abs(places) >= POWERS_OF_TEN.length) return -1;
  const scaled = places < 0 ? size / POWERS_OF_TEN[-places] : size * POWERS_OF_TEN[places];
  const rounded = Math.round(scaled);
  // The product's own rounding error matters only very near a tie.
  return rounded < 1e12 && Math.abs(scaled - rounded) < 0.499 ? rounded : -1;
}

/** Writes out a 31-bit number of units in the last place. */
function placePoint(rounded: number, places: number): string {
  let digits = places + 1;
  while (digits < POWERS_OF_TEN.length && rounded >= POWERS_OF_TEN[digits]) digits++;
  const units = scratchList(digits + 1);
  for (let at = digits, rest = rounded | 0; at >= 0; at--) {
    if (at === digits - places) units[at--] = 46;
    const tens = (rest / 10) | 0;
    units[at] = 48 + rest - 10 * tens;
    rest = tens;
  }
  return textOfList(units);
}

export function formatFixed(size: number, places: number): string {
  const rounded = roundScaled(size, places);
  if (rounded >= 0 && rounded < 2 ** 31)
    return places === 0 ? `${rounded}` : placePoint(rounded, places);
  const isTie = (size * 2 ** (places + 1)) % 2 === 1;
  if (places <= 100 && size < 1e21 && !isTie) return size.toFixed(places);
  const digits = scaledDigits(size, places);
  if (places === 0) return digits;
  if (digits.length <= places) return `0.${digits.padStart(places, '0')}`;
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The first `count` digits, rounded, and the power of ten of the first. */
function significantDigits(size: number, count: number): { digits: string; power: number } {
  if (size === 0) return { digits: '0'.repeat(count), power: 0 };
  const estimate = Math.floor(Math.log10(size));
  const rounded = roundScaled(size, count - 1 - estimate);
  if (rounded > POWERS_OF_TEN[count - 1] && rounded < POWERS_OF_TEN[count]) {
    return { digits: `${rounded}`, power: estimate };
  }
  if (count < 100 && size.toExponential(count)[count + 1] !== '5') {
    const [mantissa, power] = size.toExponential(count - 1).split('e');
    return { digits: mantissa.replace('.', ''), power: Number(power) };
  }
  const power = Number(size.toExponential(20).split('e')[1]);
  const digits = scaledDigits(size, count - 1 - power);
  return { digits: digits.slice(0, count), power: power + digits.length - count };
}

function withPoint(whole: string, fraction: string, alternate: boolean): string {
  return fraction !== '' || alternate ? `${whole}.${fraction}` : whole;
}

function exponentSuffix(power: number): string {
  return `e${power < 0 ? '-' : '+'}${`${Math.abs(power)}`.padStart(2, '0')}`;
}

export function formatExponential(size: number, places: number, alternate: boolean): string {
  const { digits, power } = significantDigits(size, places + 1);
  return withPoint(digits[0], digits.slice(1), alternate) + exponentSuffix(power);
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

export function formatGeneral(size: number, precision: number, alternate: boolean): string {
  const count = Math.max(alternate ? precision : Math.min(precision, MAX_PLACES), 1);
  const { digits, power } = significantDigits(size, count);
  const scientific = power < -4 || power >= count;
  const padded = scientific || power >= 0 ? digits : '0'.repeat(-power) + digits;
  const point = scientific || power < 0 ? 1 : power + 1;
  const fraction = alternate ? padded.slice(point) : withoutTrailingZeros(padded.slice(point));
  const mantissa = withPoint(padded.slice(0, point), fraction, alternate);
  return scientific ? mantissa + exponentSuffix(power) : mantissa;
}

const HEX_PLACES = 13;

/** Without the `0x`. With `places` negative, as many digits as are needed. */
export function formatHexFloat(size: number, places: number, alternate: boolean): string {
  let { mantissa, exponent } = size === 0 ? { mantissa: 0n, exponent: -52 } : decompose(size);
  for (; mantissa !== 0n && mantissa >> 52n === 0n; exponent--) mantissa <<= 1n;
  const kept = places < 0 ? HEX_PLACES : Math.min(places, HEX_PLACES);
  if (kept < HEX_PLACES) {
    // Perl looks at one more digit only, where C would look at all the rest.
    mantissa = divideToEven(mantissa >> BigInt(4 * (HEX_PLACES - kept - 1)), 16n);
  }
  const digits = mantissa.toString(16).padStart(kept + 1, '0');
  const fraction =
    places < 0 ? withoutTrailingZeros(digits.slice(1)) : digits.slice(1).padEnd(places, '0');
  const power = exponent + 52;
  return `${withPoint(digits[0], fraction, alternate)}p${power < 0 ? '' : '+'}${power}`;
}
