// Math::BigInt::Calc: Math::BigInt::Lib's interface to unsigned integers, for classes that work on
// the parts of a number. Math::BigInt itself does not go through it.

import { definePort, type NativeFunction, stringOf, toText } from '../../../perl/api/index.ts';
import { Context, integerOf, toInteger, type Value } from '../../../perl/api/index.ts';
import * as integers from '../_big/integers.ts';

/** A number is a string of digits, which no method changes. */
const numberOf = (value: Value): bigint => BigInt(toText(value));
const shown = (value: Value): Value => (typeof value === 'bigint' ? `${value}` : value);

/** A class method on numbers. In scalar context it gives the first of its results. */
function method(compute: (...operands: bigint[]) => Value | Value[]): NativeFunction {
  return ([, ...args], context) => {
    const results = [compute(...args.map(numberOf))].flat().map(shown);
    return context === Context.List ? results : results[0];
  };
}

/** A method whose two operands come with signs, in the order that `places` gives. */
function signed(places: number[], compute: (x: bigint, y: bigint) => bigint): NativeFunction {
  return ([, ...args]) => {
    const [x, xSign, y, ySign] = places.map((place) => toText(args[place]));
    const result = compute(BigInt(xSign + x), BigInt(ySign + y));
    return [`${integers.abs(result)}`, result < 0n ? '-' : '+'];
  };
}

function sequence(first: bigint): NativeFunction {
  return ([, n], context) =>
    integers.recurrence(first, 1n, numberOf(n), context === Context.List).map(shown);
}

function logarithm(x: bigint, base: bigint): Value[] {
  if (x === 0n || base < 2n) return [];
  const exponent = integers.logarithm(x, base);
  return [exponent, Number(base ** exponent === x)];
}

function inverse(x: bigint, modulus: bigint): Value[] {
  const found = modulus === 0n ? undefined : integers.modularInverse(x, modulus);
  return [found, found === undefined ? undefined : '+'];
}

function toBytes(x: bigint): string {
  const digits = x.toString(16);
  return Buffer.from(digits.length % 2 ? `0${digits}` : digits, 'hex').toString('latin1');
}

const isEqualTo = (wanted: bigint): NativeFunction => method((x) => Number(x === wanted));
const inRadix = (radix: number, prefix = ''): NativeFunction =>
  method((x) => prefix + x.toString(radix));

export default definePort({
  package: 'Math::BigInt::Calc',
  version: '1.999830',
  subs: {
    _new: method((x) => x),
    _zero: () => '0',
    _one: () => '1',
    _two: () => '2',
    _ten: () => '10',
    _1ex: method((n) => 10n ** n),
    _from_bin: method((x) => x),
    _from_hex: method((x) => x),
    _from_oct: ([, text]) => `${BigInt(`0o${toText(text)}`)}`,
    _from_bytes: ([, bytes]) =>
      `${BigInt(`0x0${Buffer.from(toText(bytes), 'latin1').toString('hex')}`)}`,
    _copy: ([, x]) => toText(x),

    _add: method((x, y) => x + y),
    _sub: ([, x, y]) => `${numberOf(x) - numberOf(y)}`,
    _sadd: signed([0, 1, 2, 3], (x, y) => x + y),
    _ssub: signed([0, 1, 2, 3], (x, y) => x - y),
    _mul: method((x, y) => x * y),
    _div: method((x, y) => [x / y, x % y]),
    _mod: method((x, y) => x % y),
    _pow: method((x, y) => x ** y),
    _inc: method((x) => x + 1n),
    _dec: method((x) => x - 1n),
    _gcd: method(integers.gcd),
    _lcm: method((x, y) => (x === 0n || y === 0n ? 0n : (x / integers.gcd(x, y)) * y)),
    _sqrt: method((x) => integers.root(x, 2n)),
    _root: method(integers.root),
    _log_int: method(logarithm),
    _fac: method((n) => integers.fallingProduct(n, n, 1n)),
    _dfac: method((n) => integers.fallingProduct(n, (n + 1n) / 2n, 2n)),
    _nok: method(integers.binomial),
    _fib: sequence(0n),
    _lucas: sequence(2n),
    _modinv: method(inverse),
    _modpow: method(integers.modularPower),
    _lsft: method((x, count, base) => x * base ** count),
    _rsft: method((x, count, base) => x / base ** count),
    _and: method((x, y) => x & y),
    _or: method((x, y) => x | y),
    _xor: method((x, y) => x ^ y),
    _sand: signed([0, 1, 2, 3], (x, y) => x & y),
    _sor: signed([0, 1, 2, 3], (x, y) => x | y),
    _sxor: signed([0, 1, 2, 3], (x, y) => x ^ y),

    _is_zero: isEqualTo(0n),
    _is_one: isEqualTo(1n),
    _is_two: isEqualTo(2n),
    _is_ten: isEqualTo(10n),
    _is_even: method((x) => Number(x % 2n === 0n)),
    _is_odd: method((x) => Number(x % 2n === 1n)),
    _acmp: method((x, y) => Number(x > y) - Number(x < y)),
    _check: ([, x]) =>
      /^(?:0|[1-9]\d*)$/.test(toText(x)) ? 0 : stringOf(`'${toText(x)}' is not a number`),

    _str: ([, x]) => toText(x),
    _num: ([, x]) => integerOf(numberOf(x)),
    _to_bin: inRadix(2),
    _to_oct: inRadix(8),
    _to_hex: inRadix(16),
    _as_bin: inRadix(2, '0b'),
    _as_oct: inRadix(8, '0'),
    _as_hex: inRadix(16, '0x'),
    _to_bytes: method(toBytes),
    _as_bytes: method(toBytes),
    _len: ([, x]) => toText(x).length,
    _alen: ([, x]) => toText(x).length,
    _zeros: ([, x]) => /(?<=[1-9])0*$/.exec(toText(x))?.[0].length ?? 0,
    _digit: ([, x, place]) => Number(toText(x).at(-1 - toInteger(place)) ?? 0),
    _digitsum: method((x) => [...`${x}`].reduce((sum, digit) => sum + BigInt(digit), 0n)),
  },
});
