// Perl's numbers. An integer is a JavaScript number up to 2**53 and a bigint from there to the ends
// of the IV and UV ranges. Any other JavaScript number is a float (NV).

import { hooks } from './hooks.ts';
import type { StringValue } from './value.ts';

export type Numeric = number | bigint;

export const IV_MIN = -(2n ** 63n);
export const IV_MAX = 2n ** 63n - 1n;
export const UV_MAX = 2n ** 64n - 1n;
const SAFE_MAX = 9007199254740991n;

/** An exact integer in its proper form; beyond 64 bits it overflows to a float. */
export function integerOf(integer: bigint): Numeric {
  const small = integer <= SAFE_MAX && integer >= -SAFE_MAX;
  return small || integer > UV_MAX || integer < IV_MIN ? Number(integer) : integer;
}

/** C's `%.15g`, which is how perl prints a float. */
export function formatFloat(float: number): string {
  if (!Number.isFinite(float)) return float > 0 ? 'Inf' : float < 0 ? '-Inf' : 'NaN';
  const size = Math.abs(float);
  if (size >= 1e-4 && size < 1e14) {
    const shortest = String(float);
    const rounded = shortest.length <= 16 ? shortest : shortened(shortest, size, float < 0);
    if (rounded !== undefined) return rounded;
  }
  if (float === 0) return '0';
  const [mantissa, power] = roundToFifteenDigits(size).split('e');
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = Number(power);
  const sign = float < 0 ? '-' : '';
  if (exponent < -4 || exponent >= 15) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
    return `${sign}${digits[0]}${fraction}e${power[0]}${power.slice(1).padStart(2, '0')}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  if (digits.length <= exponent + 1) return sign + digits.padEnd(exponent + 1, '0');
  return `${sign}${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

/** Cuts a float's shortest decimal to 15 digits, unless that takes a carry or may be a tie. */
function shortened(decimal: string, size: number, isNegative: boolean): string | undefined {
  let first = isNegative ? 1 : 0;
  if (size < 1) while (decimal.charCodeAt(first) <= 48) first++;
  let end = first + (size < 1 ? 15 : 16);
  if (end >= decimal.length) return decimal;
  const dropped = decimal.charCodeAt(end) - 48;
  const last = decimal.charCodeAt(end - 1) - 48;
  if (dropped >= 5) {
    const isDoubtful = last === 9 || (dropped === 5 && end + 1 === decimal.length);
    return isDoubtful ? undefined : decimal.slice(0, end - 1) + (last + 1);
  }
  while (decimal.charCodeAt(end - 1) === 48) end--;
  return decimal.slice(0, decimal[end - 1] === '.' ? end - 1 : end);
}

/** JavaScript rounds an exact tie up, where C rounds it to even. */
function roundToFifteenDigits(size: number): string {
  const longer = size.toExponential(15);
  const mayTie = longer[16] === '5' && Number(longer[15]) % 2 === 0;
  // oxlint-disable-next-line number-arg-out-of-range -- JavaScript allows up to 100 digits
  if (mayTie && /^.{17}0+e/.test(size.toExponential(60)))
    return longer.slice(0, 16) + longer.slice(17);
  return size.toExponential(14);
}

export function formatNumber(numeric: Numeric): string {
  if (typeof numeric === 'bigint' || Number.isSafeInteger(numeric)) return `${numeric}`;
  return formatFloat(numeric);
}

const LEADING_NUMBER =
  /^[ \t\n\r\f\v]*([+-]?)(?:(\d+)(\.\d*)?([eE][+-]?\d+)?|(\.\d+(?:[eE][+-]?\d+)?)|(inf(?:inity)?)|([qs]?nan[qs]?(?:\((?:0x[\da-f_]+|0b[01_]+|\d+)\s*\))?))[ \t\n\r\f\v]*/i;

/** What Microsoft's C library prints for an infinity or NaN. */
const MICROSOFT_SPECIAL = /^\s*([+-]?)1\.?#(?:(inf)(?:inity|0*)|ind0*|[qs]?nan[qs]?)\s*/i;

export interface ScannedNumber {
  numeric: Numeric;
  /** Whether the number was the whole string. */
  whole: boolean;
  /** Whether it was written as an integer. */
  integer: boolean;
}

/** The number at the start of a string, or 0. */
export function scanNumber(text: string): ScannedNumber {
  const found = LEADING_NUMBER.exec(text);
  if (!found) return { numeric: 0, whole: false, integer: false };
  const [all, sign, digits, fraction = '', exponent = '', bareFraction, infinity] = found;
  const special = text[all.length] === '#' ? MICROSOFT_SPECIAL.exec(text) : null;
  if (special) {
    const numeric = special[2] ? Number(`${sign}Infinity`) : NaN;
    return { numeric, whole: special[0] === text, integer: false };
  }
  const whole = all.length === text.length || text === '0 but true';
  if (digits !== undefined && !fraction && !exponent) {
    const numeric = digits.length < 16 ? Number(sign + digits) : integerOf(BigInt(sign + digits));
    return { numeric, whole, integer: true };
  }
  const written = digits === undefined ? bareFraction : digits + fraction + exponent;
  const size = written === undefined ? (infinity ? Infinity : NaN) : Number(written);
  return { numeric: sign === '-' ? -size : size, whole, integer: false };
}

/** The value of a short decimal such as `42` or `-1.25`, which is exact in a double's digits. */
export function plainNumberIn(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > 15) return undefined;
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && at > start) {
      scale = 1;
    } else {
      return undefined;
    }
  }
  const size = scale === 0 ? digits : digits / scale;
  return start === 0 ? size : size === 0 ? undefined : -size;
}

/** A decimal with a point or an exponent, or a short integer, and perhaps spaces around it. */
const ORDINARY_NUMBER = /^ *[-+]?(?:\d+\.\d*(?:e[-+]?\d+)?|\d+e[-+]?\d+|\d{1,15})[ \r\n]*$/i;

/** A string in numeric context. Warns, naming `source`, unless it is wholly a number. */
export function parseNumber(text: string, source: StringValue): Numeric {
  const plain = plainNumberIn(text);
  if (plain !== undefined) return plain;
  if (text === '') return (hooks.warnNotNumeric(source), 0);
  if (ORDINARY_NUMBER.test(text)) return Number(text);
  const { numeric, whole } = scanNumber(text);
  if (!whole) hooks.warnNotNumeric(source);
  return numeric;
}

/** C's cast to IV, as perl does it: a UV wraps, and a float beyond the range sticks at its end. */
export function castToIv(numeric: Numeric): Numeric {
  if (typeof numeric === 'bigint') return integerOf(BigInt.asIntN(64, numeric));
  if (Math.abs(numeric) <= Number.MAX_SAFE_INTEGER) return Math.trunc(numeric) + 0;
  if (numeric !== numeric) return 0;
  if (numeric <= -(2 ** 63)) return IV_MIN;
  return numeric >= 2 ** 64 ? -1 : integerOf(BigInt.asIntN(64, BigInt(numeric)));
}

/** C's cast to UV: a negative number wraps. */
export function castToUv(numeric: Numeric): Numeric {
  if (numeric >= 2 ** 64) return UV_MAX;
  const signed = castToIv(numeric);
  return signed >= 0 ? signed : integerOf(BigInt.asUintN(64, BigInt(signed)));
}
