// The methods that leave a number alone: tests, comparisons, parts and conversions.

import * as perl from '../../../perl/api/index.ts';
import { Context, die, type NativeFunction, type Result } from '../../../perl/api/index.ts';
import { toText, type Value } from '../../../perl/api/index.ts';
import * as decimal from './decimal.ts';
import { type Big, bigOf, Decimal, isInteger, isZero, scaled, signOrSpecial } from './decimal.ts';
import { abs, digitCount, digitsInBase, gcd, powerOfTen } from './integers.ts';
import { binaryFormat, decimalText, EXPONENTS, exponentText } from './notation.ts';
import { specialText, toIeee754 } from './notation.ts';
import { type BigClass, classNamed, create, INTEGER_CLASS, isBig, operandOf } from './objects.ts';
import { FLOAT_CLASS, signText, splitInvocant, valueOf } from './objects.ts';
import { optionalInteger } from './rounding.ts';

interface Call {
  kind: BigClass;
  self: Value;
  args: Value[];
  wantsList: boolean;
}

type Query = (x: Big, call: Call) => Result;

function test(holds: (x: Big, argument: string) => boolean): Query {
  return (x, { args }) => Number(holds(x, toText(args[0] ?? '')));
}

function ofFinite(show: (x: Decimal, call: Call) => Result): Query {
  return (x, call) => (typeof x === 'number' ? specialText(x) : show(x, call));
}

/** A float is padded with zeros to its accuracy or precision. */
export function textOfNumber(x: Big, self: Value, kind: BigClass): string {
  if (typeof x === 'number') return specialText(x);
  if (!kind.isFloat || !isBig(self)) return decimalText(x);
  const accuracy = optionalInteger(self.get('_a'));
  if (accuracy !== undefined)
    return decimalText(x, isZero(x) ? 0 : accuracy - decimal.magnitude(x));
  return decimalText(x, -(optionalInteger(self.get('_p')) ?? 0));
}

export function numberOf(x: Big): Value {
  if (typeof x === 'number') return x;
  const { mantissa, exponent } = x;
  return isInteger(x) && exponent < 20
    ? perl.integerOf(scaled(x))
    : Number(`${mantissa}e${exponent}`);
}

function inRadix(radix: number, prefix: string): Query {
  return ofFinite((x) => {
    if (!isInteger(x)) return 'NaN';
    return `${x.mantissa < 0n ? '-' : ''}${prefix}${abs(scaled(x)).toString(radix)}`;
  });
}

function natural(x: Big, method: string): bigint {
  if (!isInteger(x) || x.mantissa < 0n) die(`${method}() requires a finite, non-negative integer`);
  return scaled(x);
}

export function baseOf(value: Value, kind: BigClass): bigint {
  const base = valueOf(value, kind);
  return isInteger(base) && scaled(base) > 1n
    ? scaled(base)
    : die('the base must be a finite integer >= 2');
}

export function alphabetFor(base: bigint, given: Value): string[] {
  const standard =
    '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';
  const alphabet = [...toText(given ?? standard)];
  return given !== undefined || base <= alphabet.length
    ? alphabet
    : die(`base ${base} needs a longer collation sequence`);
}

function bytesOf(n: bigint, length = 0): string {
  const digits = n.toString(16);
  return Buffer.from(
    digits.padStart(Math.max(length * 2, digits.length + (digits.length % 2)), '0'),
    'hex',
  ).toString('latin1');
}

function partsIn(form: string, x: Big): Big[] {
  if (typeof x === 'number') return [x, Math.abs(x)];
  const exponent = EXPONENTS[form](x);
  return [new Decimal(x.mantissa, x.exponent - exponent), bigOf(exponent)];
}

function fraction(x: Big): Big[] {
  if (typeof x === 'number' || x.exponent >= 0) return [x, Number.isNaN(x) ? x : decimal.ONE];
  const denominator = powerOfTen(-x.exponent);
  const common = gcd(x.mantissa, denominator);
  return [new Decimal(x.mantissa / common), new Decimal(denominator / common)];
}

/** Several numbers in list context, and the first of them otherwise. */
function several(split: (x: Big) => Big[], asIntegers = false): Query {
  return (x, { kind, wantsList }) => {
    const parts = split(x).map((part) => {
      const fits = kind.isFloat || typeof part === 'number' || isInteger(part);
      const own = asIntegers && kind.isFloat ? classNamed(INTEGER_CLASS) : kind;
      const upgrade = fits ? undefined : kind.related('upgrade');
      return create(upgrade ?? own, fits || upgrade ? part : NaN);
    });
    return wantsList ? parts : parts[0];
  };
}

function length(x: Big, { kind, wantsList }: Call): Result {
  if (typeof x === 'number') return wantsList ? [1, 0] : 1;
  const { mantissa, exponent } = kind.isFloat ? decimal.normalized(x) : x;
  const digits = digitCount(mantissa) + Math.max(exponent, 0);
  return wantsList ? [digits, Math.max(-exponent, 0)] : digits;
}

function asFloat(x: Big): Value {
  return create(classNamed(FLOAT_CLASS), x);
}

const QUERIES: Record<string, Query> = {
  is_zero: test(isZero),
  is_one: test((x, sign) => decimal.compare(x, bigOf(sign === '-' ? -1 : 1)) === 0),
  is_nan: test(Number.isNaN),
  is_inf: test(
    (x, sign) => (x === Infinity && sign[0] !== '-') || (x === -Infinity && sign[0] !== '+'),
  ),
  is_finite: test((x) => typeof x !== 'number'),
  is_int: test(isInteger),
  is_odd: test((x) => isInteger(x) && scaled(x) % 2n !== 0n),
  is_even: test((x) => isInteger(x) && scaled(x) % 2n === 0n),
  is_positive: test((x) => signOrSpecial(x) > 0),
  is_negative: test((x) => signOrSpecial(x) < 0),
  is_non_positive: test((x) => signOrSpecial(x) <= 0),
  is_non_negative: test((x) => signOrSpecial(x) >= 0),
  sign: signText,
  length,
  digit: (x, { args }) =>
    isInteger(x) ? Number(`${abs(scaled(x))}`.at(-1 - perl.toInteger(args[0] ?? 0)) ?? 0) : 'NaN',
  mantissa: several((x) => [partsIn('s', x)[0]], true),
  exponent: several((x) => [partsIn('s', x)[1]], true),
  parts: several((x) => partsIn('s', x), true),
  sparts: several((x) => partsIn('s', x)),
  nparts: several((x) => partsIn('n', x)),
  eparts: several((x) => partsIn('e', x)),
  dparts: several((x) => [
    decimal.truncate(x),
    typeof x === 'number' ? decimal.ZERO : decimal.subtract(x, decimal.truncate(x)),
  ]),
  fparts: several(fraction),
  numerator: several((x) => [fraction(x)[0]]),
  denominator: several((x) => [fraction(x)[1]]),
  bstr: (x, { self, kind }) => textOfNumber(x, self, kind),
  bdstr: ofFinite((x) => decimalText(x)),
  bsstr: ofFinite((x) => exponentText(x, EXPONENTS.s(x))),
  bnstr: ofFinite((x) => exponentText(x, EXPONENTS.n(x))),
  bestr: ofFinite((x) => exponentText(x, EXPONENTS.e(x))),
  to_hex: inRadix(16, ''),
  to_oct: inRadix(8, ''),
  to_bin: inRadix(2, ''),
  as_hex: inRadix(16, '0x'),
  as_oct: inRadix(8, '0'),
  as_bin: inRadix(2, '0b'),
  to_bytes: (x) => bytesOf(natural(x, 'to_bytes')),
  to_base(x, { kind, args }) {
    const base = baseOf(args[0], kind);
    const alphabet = alphabetFor(base, args[1]);
    return perl.stringOf(
      digitsInBase(natural(x, 'to_base'), base)
        .map((digit) => alphabet[Number(digit)])
        .join(''),
    );
  },
  to_base_num: (x, { kind, args }) =>
    perl.newArray(
      digitsInBase(natural(x, 'to_base_num'), baseOf(args[0], kind)).map((digit) =>
        create(kind, new Decimal(digit)),
      ),
    ),
  to_ieee754(x, { args }) {
    const format = binaryFormat(toText(args[0])) ?? die(`Invalid format '${toText(args[0])}'`);
    return bytesOf(toIeee754(x, format), format.size / 8);
  },
  numify: numberOf,
  as_int: (x, { kind }) => create(kind.isFloat ? classNamed(INTEGER_CLASS) : kind, x),
  as_float: asFloat,
};

const ALIASES = {
  is_pos: 'is_positive',
  is_neg: 'is_negative',
  as_number: 'as_int',
  as_bytes: 'to_bytes',
};

/** By method: the operator that it stands for, and what it makes of the order, which may be NaN. */
export const COMPARISONS: Record<string, [string, (order: number) => Value]> = {
  bcmp: ['<=>', (order) => (Number.isNaN(order) ? undefined : order + 0)],
  beq: ['==', (order) => order === 0],
  bne: ['!=', (order) => order !== 0],
  blt: ['<', (order) => order < 0],
  ble: ['<=', (order) => order <= 0],
  bgt: ['>', (order) => order > 0],
  bge: ['>=', (order) => order >= 0],
};

export function queryMethods(home: string): Record<string, NativeFunction> {
  const methods: Record<string, NativeFunction> = {};
  for (const [name, query] of Object.entries(QUERIES)) {
    methods[name] = (all, context) => {
      const [kind, [self, ...args]] = splitInvocant(all, 1, home);
      return query(operandOf(self, kind), {
        kind,
        self,
        args,
        wantsList: context === Context.List,
      });
    };
  }
  for (const [alias, name] of Object.entries(ALIASES)) methods[alias] = methods[name];
  const comparing =
    (answer: (order: number) => Value, prepare = (x: Big): Big => x): NativeFunction =>
    (all) => {
      const [kind, [x, y]] = splitInvocant(all, 2, home);
      return answer(decimal.compare(prepare(operandOf(x, kind)), prepare(operandOf(y, kind))));
    };
  for (const [name, [, answer]] of Object.entries(COMPARISONS)) methods[name] = comparing(answer);
  methods.bacmp = comparing(COMPARISONS.bcmp[1], decimal.absolute);
  return methods;
}
