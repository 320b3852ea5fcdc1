// Numeric literals and version strings (perldata, "Scalar value constructors").

import { integerOf, UV_MAX } from '../values/numbers.ts';
import { characterText } from '../values/text.ts';
import { floatOf, stringOf, type Value, VString } from '../values/value.ts';
import type { Expression } from './ast.ts';
import { DOT, isDigit, isWordCharacter, ZERO } from './characters.ts';
import { fail, reportErrorHere, reportErrorUpTo, warn, warnByDefault } from './diagnostics.ts';
import { ahead, codeAt, input, matchAt } from './input.ts';
import { constant } from './nodes.ts';
import { overloadNumber } from './overloaded-constants.ts';

interface Radix {
  bits: number;
  prefix: string;
  name: string;
  /** The largest 32-bit number, as the warning about portability writes it. */
  portable: string;
  digits: RegExp;
  /** The rest of a floating-point literal. */
  fraction: RegExp;
}

const HEXADECIMAL: Radix = {
  bits: 4,
  prefix: '0x',
  name: 'hexadecimal',
  portable: '0xffffffff',
  digits: /[\da-f_]*/iy,
  fraction: /(?:\.([\da-f_]*))?p([+-]?_*\d[\d_]*)/iy,
};
const OCTAL: Radix = {
  bits: 3,
  prefix: '0o',
  name: 'octal',
  portable: '037777777777',
  digits: /[\d_]*/y,
  fraction: /(?:\.([0-7_]*))?p([+-]?_*\d[\d_]*)/iy,
};
const BINARY: Radix = {
  bits: 1,
  prefix: '0b',
  name: 'binary',
  portable: `0b${'1'.repeat(32)}`,
  digits: /[\d_]*/y,
  fraction: /(?:\.([01_]*))?p([+-]?_*\d[\d_]*)/iy,
};

const DECIMAL = /([\d_]*)(?:(\.)(?!\.)([\d_]*))?(?:[eE](_*[+-]?_*\d[\d_]*|_*[+-]_*(?![-+])))?/y;
const VERSION_STRING = /v?\d[\d_]*(?:\.\d[\d_]*)*/y;
const LONGEST_NUMBER = 1060;

/** An underscore belongs between two digits. */
function withoutUnderscores(digits: string): string {
  if (!digits.includes('_')) return digits;
  const misplaced = digits.match(/(?<![\da-f])_/gi)?.length ?? 0;
  for (let i = misplaced + Number(digits.endsWith('_') && digits !== '_'); i > 0; i--) {
    warn('syntax', 'Misplaced _ in number');
  }
  return digits.replaceAll('_', '');
}

/** `mantissa * 2**exponent`, in steps that cannot overflow before the end. */
function scale(mantissa: bigint, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return mantissa === 0n ? 0 : Number(mantissa) * 2 ** half * 2 ** (exponent - half);
}

function binaryFloat(radix: Radix, whole: string, [, written = '', power]: string[]): number {
  const fraction = withoutUnderscores(written);
  const exponent = Number(withoutUnderscores(power));
  const mantissa = BigInt(`${radix.prefix}0${whole}${fraction}`);
  // Written zeros count, but not the low zero bits of a last digit that has others.
  const lastBits = parseInt(fraction.at(-1) ?? '0', 16).toString(2);
  const spare = lastBits === '0' ? 0 : lastBits.length - 1 - lastBits.lastIndexOf('1');
  if (mantissa.toString(2).length - spare > 53) {
    warn('overflow', 'Hexadecimal float: mantissa overflow');
  }
  if (exponent > 1023) warn('overflow', 'Hexadecimal float: exponent overflow');
  if (exponent < -1022) warn('overflow', 'Hexadecimal float: exponent underflow');
  return scale(mantissa, exponent - fraction.length * radix.bits);
}

function validDigits(radix: Radix, digits: string): string {
  const illegal = radix === HEXADECIMAL ? null : radix === OCTAL ? /[89]/g : /[2-9]/g;
  if (!illegal) return digits;
  return digits.replace(illegal, (digit) => {
    reportErrorHere(`Illegal ${radix.name} digit '${digit}'`);
    return '0';
  });
}

function parseRadixLiteral(radix: Radix, prefixLength: number): Expression {
  const start = input.at;
  const written = matchAt(radix.digits, start + prefixLength)?.[0] ?? '';
  input.at += prefixLength + written.length;
  const digits = validDigits(radix, withoutUnderscores(written));
  const float = digits === '' && !matchAt(/\.[\da-f]/iy) ? null : matchAt(radix.fraction);
  if (digits === '' && !float) {
    reportErrorUpTo(`No digits found for ${radix.name} literal`, input.at + 1);
  }
  if (float) {
    input.at += float[0].length;
    return overloadNumber('float', start, floatOf(binaryFloat(radix, digits, float)));
  }
  const integer = BigInt(`${radix.prefix}0${digits}`);
  if (integer > UV_MAX) warnByDefault('overflow', `Integer overflow in ${radix.name} number`);
  if (integer > 0xffffffffn) {
    const name = radix.name[0].toUpperCase() + radix.name.slice(1);
    warn('portable', `${name} number > ${radix.portable} non-portable`);
  }
  return overloadNumber('binary', start, integerOf(integer));
}

/** Reads `v1.2` or `1.2.3`. */
export function readVersionString(): Value {
  const literal = matchAt(VERSION_STRING)?.[0] ?? '';
  input.at += literal.length;
  const ordinals = literal.replace(/[v_]/g, '').split('.').map(BigInt);
  const text = ordinals.map((ordinal) => characterText(BigInt.asUintN(63, ordinal))).join('');
  const utf8 = ordinals.some((ordinal) => ordinal > 127n);
  return new VString(stringOf(text, utf8), literal);
}

function parseDecimal(): Expression {
  const start = input.at;
  const [all, whole, point = '', fraction = '', exponent] = matchAt(DECIMAL) as RegExpExecArray;
  const end = start + all.length;
  if (whole && fraction && exponent === undefined) {
    if (codeAt(end) === DOT && isDigit(codeAt(end + 1))) return constant(readVersionString());
  }
  if (all.length > LONGEST_NUMBER) fail('Number too long');
  input.at = end;
  const digits = withoutUnderscores(whole);
  if (!point && exponent === undefined) {
    return overloadNumber('integer', start, integerOf(BigInt(digits)));
  }
  const decimals = withoutUnderscores(fraction);
  const power = Number(withoutUnderscores(exponent ?? '')) || 0;
  const float = Number(`${digits}.${decimals}0e${BigInt(Math.min(power, 1e9))}`);
  return overloadNumber('float', start, floatOf(float));
}

export function parseNumberLiteral(): Expression {
  const start = input.at;
  if (ahead(0) === ZERO && isWordCharacter(ahead(1))) {
    const marker = input.text[start + 1].toLowerCase();
    if (marker === 'x') return parseRadixLiteral(HEXADECIMAL, 2);
    if (marker === 'b') return parseRadixLiteral(BINARY, 2);
    if (marker === 'o') return parseRadixLiteral(OCTAL, 2);
    if (marker !== 'e') return parseRadixLiteral(OCTAL, 0);
  }
  let end = start;
  let integer = 0;
  for (; isDigit(codeAt(end)); end++) integer = integer * 10 + codeAt(end) - ZERO;
  if (end - start > 15 || codeAt(end) === DOT || isWordCharacter(codeAt(end))) {
    return parseDecimal();
  }
  input.at = end;
  return overloadNumber('integer', start, integer);
}
