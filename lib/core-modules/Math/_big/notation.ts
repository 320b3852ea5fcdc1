// Reading and writing big numbers.

import { type Big, Decimal, isZero, magnitude, multiply, normalized } from './decimal.ts';
import { scaled } from './decimal.ts';
import { abs, powerOfTen } from './integers.ts';

export type Radix = 2 | 8 | 16;

const PREFIXES = { 2: '0b', 8: '0o', 16: '0x' };

function digitsPattern(digit: string): string {
  return `${digit}+(?:_+${digit}+)*_*`;
}

function numberPattern(prefix: string, digit: string, marker: string): RegExp {
  const digits = digitsPattern(digit);
  const exponent = `(?:${marker}([+-]?${digitsPattern('\\d')}))?`;
  return new RegExp(
    `^([+-]?)${prefix}(?=\\.?${digit})(${digits})?(?:\\.(${digits})?)?${exponent}$`,
    'i',
  );
}

const PATTERNS = {
  10: numberPattern('', '\\d', 'e'),
  2: numberPattern('(?:0?b_*)?', '[01]', 'p'),
  8: numberPattern('(?:0?o_*)?', '[0-7]', 'p'),
  16: numberPattern('(?:0?x_*)?', '[\\da-f]', 'p'),
};

function partsOf(text: string, radix: Radix | 10): string[] | undefined {
  const found = PATTERNS[radix].exec(text.trim());
  return found?.slice(1).map((part) => part?.replaceAll('_', '') ?? '');
}

export function timesPowerOfTwo(x: Big, power: number): Big {
  return multiply(
    x,
    power >= 0 ? new Decimal(1n << BigInt(power)) : new Decimal(5n ** BigInt(-power), power),
  );
}

export function parseInRadix(text: string, radix: Radix): Big {
  const [sign, whole, fraction, exponent] = partsOf(text, radix) ?? [];
  if (sign === undefined) return NaN;
  const size = BigInt(PREFIXES[radix] + whole + fraction);
  const power = size === 0n ? 0 : Number(exponent) - fraction.length * Math.log2(radix);
  return timesPowerOfTwo(new Decimal(sign === '-' ? -size : size), power);
}

/** Anything that Perl takes for a numeric literal, though a leading zero alone is not octal. */
export function parse(text: string): Big {
  if (/^-?\d+$/.test(text)) return new Decimal(BigInt(text));
  const [sign, whole, fraction, exponent] = partsOf(text, 10) ?? [];
  if (sign !== undefined) {
    const mantissa = BigInt(sign + whole + fraction);
    return new Decimal(mantissa, mantissa === 0n ? 0 : Number(exponent) - fraction.length);
  }
  const [, minus, rest] = /^\s*(?:(-)|\+)?(.*?)\s*$/s.exec(text) as string[];
  if (/^inf(?:inity)?$/i.test(rest)) return minus ? -Infinity : Infinity;
  if (/^0?x/i.test(rest)) return parseInRadix(text, 16);
  if (/^0?b/i.test(rest)) return parseInRadix(text, 2);
  return /^(?:0?o|0[\d_].*p)/i.test(rest) ? parseInRadix(text, 8) : NaN;
}

export function specialText(x: number): string {
  return Number.isNaN(x) ? 'NaN' : x > 0 ? 'inf' : '-inf';
}

/** With at least this many places after the point. */
export function decimalText(x: Decimal, leastPlaces = 0): string {
  const places = Math.max(leastPlaces, x.exponent < 0 ? -normalized(x).exponent : 0);
  if (places <= 0) return `${scaled(x)}`;
  const digits = `${abs(scaled(x, places))}`.padStart(places + 1, '0');
  return `${x.mantissa < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/**
 * By the letter in `bsstr` or `sparts`: the exponent that scientific, normal or engineering form
 * has.
 */
export const EXPONENTS: Record<string, (x: Decimal) => number> = {
  s: (x) => normalized(x).exponent,
  n: (x) => (isZero(x) ? 0 : magnitude(x) - 1),
  e: (x) => (isZero(x) ? 0 : Math.floor((magnitude(x) - 1) / 3) * 3),
};

export function exponentText(x: Decimal, exponent: number): string {
  const mantissa = decimalText(new Decimal(x.mantissa, x.exponent - exponent));
  return `${mantissa}e${exponent < 0 ? '' : '+'}${exponent}`;
}

interface BinaryFormat {
  size: number;
  fractionBits: number;
  bias: number;
}

/** An IEEE 754 format, by a name such as `binary64` or `double`. */
export function binaryFormat(name: string): BinaryFormat | undefined {
  const aliases: Record<string, number | undefined> = {
    half: 16,
    single: 32,
    double: 64,
    quadruple: 128,
    octuple: 256,
    sexdecuple: 512,
  };
  const size = aliases[name] ?? Number(/^binary(\d+)$/.exec(name)?.[1]);
  const small: Record<number, number | undefined> = { 16: 5, 32: 8, 64: 11 };
  const exponentBits =
    size >= 128 && size % 32 === 0 ? Math.round(4 * Math.log2(size)) - 13 : small[size];
  if (exponentBits === undefined) return undefined;
  return { size, fractionBits: size - exponentBits - 1, bias: 2 ** (exponentBits - 1) - 1 };
}

export function fromIeee754(bits: bigint, { size, fractionBits, bias }: BinaryFormat): Big {
  const sign = bits >> BigInt(size - 1) ? -1 : 1;
  const fraction = BigInt.asUintN(fractionBits, bits);
  const biased = Number(BigInt.asUintN(size - 1, bits) >> BigInt(fractionBits));
  if (biased === 2 * bias + 1) return fraction === 0n ? sign * Infinity : NaN;
  const mantissa = biased === 0 ? fraction : fraction | (1n << BigInt(fractionBits));
  return timesPowerOfTwo(
    new Decimal(BigInt(sign) * mantissa),
    Math.max(biased, 1) - bias - fractionBits,
  );
}

export function toIeee754(x: Big, { size, fractionBits, bias }: BinaryFormat): bigint {
  const infinity = BigInt(2 * bias + 1) << BigInt(fractionBits);
  const sign = (typeof x === 'number' ? x > 0 : x.mantissa >= 0n) ? 0n : 1n << BigInt(size - 1);
  if (typeof x === 'number')
    return sign | infinity | (Number.isNaN(x) ? 1n << BigInt(fractionBits - 1) : 0n);
  if (isZero(x)) return 0n;
  const numerator = abs(x.mantissa) * powerOfTen(Math.max(x.exponent, 0));
  const denominator = powerOfTen(Math.max(-x.exponent, 0));
  let power = numerator.toString(2).length - denominator.toString(2).length;
  const ratio = (shift: number): [bigint, bigint] => [
    numerator << BigInt(Math.max(shift, 0)),
    denominator << BigInt(Math.max(-shift, 0)),
  ];
  if (ratio(-power)[0] < ratio(-power)[1]) power--;
  power = Math.max(power, 1 - bias);
  const [top, bottom] = ratio(fractionBits - power);
  const twice = (top % bottom) * 2n;
  const mantissa =
    top / bottom + (twice > bottom || (twice === bottom && (top / bottom) % 2n === 1n) ? 1n : 0n);
  // The mantissa's leading bit, and any carry from rounding it, add to the exponent.
  const bits = (BigInt(power + bias - 1) << BigInt(fractionBits)) + mantissa;
  return sign | (bits < infinity ? bits : infinity);
}
