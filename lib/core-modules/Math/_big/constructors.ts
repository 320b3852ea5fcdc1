// The methods that make a number, or round one. Called on an object, a constructor sets its value.

import * as perl from '../../../perl/api/index.ts';
import {
  die,
  type NativeFunction,
  type PerlHash,
  toText,
  type Value,
} from '../../../perl/api/index.ts';
import { type Big, bigOf, Decimal, isInteger, scaled, truncate } from './decimal.ts';
import { pi } from './functions.ts';
import { binaryFormat, decimalText, fromIeee754, parseInRadix, type Radix } from './notation.ts';
import { type BigClass, blank, classOf, convert, copyOf, isBig, load } from './objects.ts';
import { operandOf, splitInvocant, valueOf } from './objects.ts';
import { alphabetFor, baseOf } from './queries.ts';
import {
  approximate,
  mark,
  optionalInteger,
  roundingFor,
  store,
  storeRounded,
} from './rounding.ts';

/** An explicit undef for both accuracy and precision means that the class's do not apply. */
function initialize(object: PerlHash, own: BigClass, value: Big, rounding: Value[]): PerlHash {
  const isFraction = !own.isFloat && typeof value !== 'number' && !isInteger(value);
  const upgrade = isFraction ? own.related('upgrade') : undefined;
  if (upgrade?.isRational)
    return perl.toHash(perl.callMethod(upgrade.name, 'new', [decimalText(value as Decimal)]));
  if (upgrade) convert(object, upgrade, value);
  const kind = upgrade ?? own;
  const x = isFraction && !upgrade ? NaN : value;
  if (rounding.length >= 2 && rounding[0] === undefined && rounding[1] === undefined)
    return store(object, kind, x);
  return storeRounded(object, kind, x, roundingFor(kind, rounding, [object]));
}

function construct([invocant, value, ...rounding]: Value[]): Value {
  const kind = classOf(invocant);
  const x = value === '' ? NaN : valueOf(value, kind);
  const whole = isBig(value) && !kind.isFloat && kind.get('upgrade') === undefined;
  return initialize(blank(kind), kind, whole ? truncate(x) : x, rounding);
}

/** `read` takes its own arguments off the front of the list, and leaves those for rounding. */
function constructor(home: string, read: (args: Value[], kind: BigClass) => Big): NativeFunction {
  return (all) => {
    const [kind, args] = splitInvocant(all, 0, home);
    const object = isBig(all[0]) ? (args.shift() as PerlHash) : blank(kind);
    const x = read(args, kind);
    if (typeof x === 'number' || args[0] !== undefined || args[1] !== undefined)
      mark(object, '_a', undefined);
    return initialize(object, kind, x, args);
  };
}

/** The optional sign that `bone` and `binf` take. */
function takeSign(args: Value[]): number {
  const first = args.length > 0 ? toText(args[0] ?? '') : '0';
  if (/^\d/.test(first) || /^-\d/.test(first)) return 1;
  args.shift();
  return /^\s*-/.test(first) ? -1 : 1;
}

function fromDigits(digits: bigint[], base: bigint): Big {
  if (digits.some((digit) => digit < 0n || digit >= base)) return NaN;
  return new Decimal(digits.reduce((total, digit) => total * base + digit, 0n));
}

function fromBase(args: Value[], kind: BigClass): Big {
  const [text, baseValue, given] = args.splice(0, 3);
  const base = baseOf(baseValue, kind);
  const alphabet = alphabetFor(base, given);
  const digits = given === undefined && base <= 36n ? toText(text).toUpperCase() : toText(text);
  return fromDigits(
    [...digits].map((digit) => BigInt(alphabet.indexOf(digit))),
    base,
  );
}

function fromBaseNumbers(args: Value[], kind: BigClass): Big {
  const [list, base] = args.splice(0, 2);
  const digits = perl
    .toArray(list)
    .values()
    .map((digit) => valueOf(digit, kind));
  return digits.every(isInteger)
    ? fromDigits(
        digits.map((digit) => scaled(digit)),
        baseOf(base, kind),
      )
    : NaN;
}

function integerOfBytes(bytes: string): bigint {
  return BigInt(`0x0${Buffer.from(bytes, 'latin1').toString('hex')}`);
}

/** The bits may be given as bytes, or as hexadecimal or binary digits. */
function fromBinaryFormat(args: Value[]): Big {
  const [input, name] = args.splice(0, 2).map(toText);
  const format = binaryFormat(name) ?? die(`Invalid format '${name}'`);
  if (input.length === format.size / 8) return fromIeee754(integerOfBytes(input), format);
  const digits = input.replace(/^0x/, '');
  const prefix =
    digits.length === format.size ? '0b' : digits.length === format.size / 4 ? '0x' : undefined;
  if (prefix === undefined || !/^[\da-f]+$/i.test(digits)) die(`Unknown input -- ${input}`);
  return fromIeee754(BigInt(prefix + digits), format);
}

function makePi(home: string): NativeFunction {
  return (all) => {
    const [own, args] = splitInvocant(all, 0, home);
    const object = isBig(all[0]) ? (args.shift() as PerlHash) : blank(own);
    const kind = own.isFloat ? own : own.related('upgrade');
    if (!kind) return store(object, own, bigOf(3));
    const rounding = roundingFor(kind, args, []);
    mark(convert(object, kind, bigOf(3)), '_a', undefined);
    return storeRounded(object, kind, approximate(pi, kind, rounding), rounding);
  };
}

/** `bround` and `bfround`, which with no argument use the number's own setting or its class's. */
function rounder(setting: 'accuracy' | 'precision', home: string): NativeFunction {
  return (all) => {
    const [kind, [value, limit, mode]] = splitInvocant(all, 2, home);
    const object = isBig(value) ? value : store(blank(kind), kind, operandOf(value, kind));
    const chosen = optionalInteger(limit ?? object.get(`_${setting[0]}`) ?? kind.get(setting));
    if (chosen === undefined || (setting === 'accuracy' && chosen === 0))
      return store(object, kind, load(object));
    const rounding = { accuracy: undefined, precision: undefined, mode, [setting]: chosen };
    return storeRounded(object, kind, load(object), rounding);
  };
}

export function constructorMethods(home: string): Record<string, NativeFunction> {
  const inRadix = (radix: Radix): NativeFunction =>
    constructor(home, (args) => parseInRadix(toText(args.shift()), radix));
  return {
    new: construct,
    copy(all) {
      const self = isBig(all[0]) ? all[0] : all[1];
      return isBig(self) ? copyOf(self) : construct(all);
    },
    bnorm(all) {
      const [kind, [value]] = splitInvocant(all, 1, home);
      return isBig(value) ? store(value, kind, load(value)) : construct([kind.name, value]);
    },
    bzero: constructor(home, () => bigOf(0)),
    bone: constructor(home, (args) => bigOf(takeSign(args))),
    binf: constructor(home, (args) => takeSign(args) * Infinity),
    bnan: constructor(home, () => NaN),
    bpi: makePi(home),
    from_dec: constructor(home, (args, kind) =>
      /[xob]/i.test(toText(args[0])) ? NaN : valueOf(args.shift(), kind),
    ),
    from_hex: inRadix(16),
    from_oct: inRadix(8),
    from_bin: inRadix(2),
    from_bytes: constructor(home, (args) => new Decimal(integerOfBytes(toText(args.shift())))),
    from_base: constructor(home, fromBase),
    from_base_num: constructor(home, fromBaseNumbers),
    from_ieee754: constructor(home, fromBinaryFormat),
    bround: rounder('accuracy', home),
    bfround: rounder('precision', home),
    round([self, ...given]) {
      const object = perl.toHash(self);
      const kind = classOf(object);
      return storeRounded(
        object,
        kind,
        load(object),
        roundingFor(kind, given, [object, ...given.slice(3)]),
      );
    },
  };
}
