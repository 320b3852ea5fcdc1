// Big numbers as Perl objects, and the settings of their classes.
//
// An object is a hash with the keys that perl's own modules use: `sign`, then `value` for an
// integer or `_m`, `_es` and `_e` for a float, and `_a` or `_p` once it has an accuracy or a
// precision.

import * as perl from '../../../perl/api/index.ts';
import { die, type Glob, PerlHash, Referent, type Stash } from '../../../perl/api/index.ts';
import { toBoolean, toText, type Value } from '../../../perl/api/index.ts';
import { type Big, Decimal, isInteger, normalized, scaled, truncate } from './decimal.ts';
import { abs } from './integers.ts';
import { parse } from './notation.ts';

export const INTEGER_CLASS = 'Math::BigInt';
export const FLOAT_CLASS = 'Math::BigFloat';
export const VERSION = '1.999830';

/**
 * A magnitude of any size. To Perl it is a string of digits, so a copy by any means still works.
 */
class Digits extends perl.Boxed {
  refs = 0;

  constructor(readonly size: bigint) {
    super();
  }

  toStringValue(): string {
    return `${this.size}`;
  }

  toNumeric(): perl.Numeric {
    return perl.integerOf(this.size);
  }
}

/** An object stored by perl's own module has an array of nine digits each, the lowest first. */
function sizeOf(value: Value): bigint {
  if (value instanceof Digits) return value.size;
  if (!(value instanceof perl.PerlArray)) return BigInt(toText(value ?? 0));
  return BigInt(
    value
      .values()
      .map((limb) => toText(limb).padStart(9, '0'))
      .toReversed()
      .join(''),
  );
}

const SETTINGS = [
  'accuracy',
  'precision',
  'round_mode',
  'div_scale',
  'upgrade',
  'downgrade',
  '_trap_nan',
  '_trap_inf',
] as const;
export type Setting = (typeof SETTINGS)[number];

export class BigClass {
  readonly name: string;
  readonly isFloat: boolean;
  readonly globs = {} as Record<Setting, Glob>;

  constructor(readonly stash: Stash) {
    this.name = stash.displayName;
    this.isFloat = perl.isDerivedFrom(stash, FLOAT_CLASS);
    for (const name of SETTINGS) this.globs[name] = perl.bindGlob(perl.globIn(stash, name));
  }

  get isRational(): boolean {
    return perl.isDerivedFrom(this.stash, 'Math::BigRat');
  }

  get isBase(): boolean {
    return this.name === INTEGER_CLASS || this.name === FLOAT_CLASS;
  }

  get(name: Setting): Value {
    return this.globs[name].scalar.get();
  }

  /** For the settings that must have a value, which a subclass may have left to its base. */
  inherited(name: 'round_mode' | 'div_scale'): Value {
    return this.get(name) ?? classNamed(this.isFloat ? FLOAT_CLASS : INTEGER_CLASS).get(name);
  }

  /** The class that `upgrade` or `downgrade` names. */
  related(name: 'upgrade' | 'downgrade'): BigClass | undefined {
    const related = this.get(name);
    if (related === undefined) return undefined;
    if (!perl.findMethod(perl.ensureStash(toText(related)), 'new'))
      perl.requireModule(toText(related));
    return classNamed(toText(related));
  }
}

const classes = new Map<Stash, BigClass>();

function classFor(stash: Stash): BigClass {
  let known = classes.get(stash);
  if (!known) classes.set(stash, (known = new BigClass(stash)));
  return known;
}

export function classNamed(name: string): BigClass {
  return classFor(perl.ensureStash(name));
}

export function isBig(value: Value): value is PerlHash & { blessed: Stash } {
  if (!(value instanceof PerlHash) || value.blessed === undefined) return false;
  const isOurs = classes.has(value.blessed) || perl.isDerivedFrom(value.blessed, INTEGER_CLASS);
  return isOurs && !value.exists('_d');
}

/** The class of an object, or the one that a string names. */
export function classOf(invocant: Value): BigClass {
  return invocant instanceof Referent && invocant.blessed
    ? classFor(invocant.blessed)
    : classNamed(toText(invocant));
}

export function load(object: PerlHash): Big {
  const sign = object.get('sign');
  if (sign !== '+' && sign !== '-')
    return sign === '+inf' ? Infinity : sign === '-inf' ? -Infinity : NaN;
  const whole = object.get('value');
  const size = sizeOf(whole ?? object.get('_m'));
  if (whole !== undefined) return new Decimal(sign === '-' ? -size : size);
  const exponent = Number(sizeOf(object.get('_e')));
  return new Decimal(sign === '-' ? -size : size, object.get('_es') === '-' ? -exponent : exponent);
}

export function signText(x: Big): string {
  if (typeof x !== 'number') return x.mantissa < 0n ? '-' : '+';
  return Number.isNaN(x) ? 'NaN' : x > 0 ? '+inf' : '-inf';
}

/** Sets the value. An integer's is cut off toward zero. */
export function save(object: PerlHash, kind: BigClass, x: Big): PerlHash {
  const finite = typeof x === 'number' ? new Decimal(0n) : x;
  if (typeof x === 'number' && toBoolean(kind.get(Number.isNaN(x) ? '_trap_nan' : '_trap_inf'))) {
    die(`Tried to create ${signText(x)} in ${kind.name}->${Number.isNaN(x) ? 'bnan' : 'binf'}()`);
  }
  if (kind.isFloat) {
    const { mantissa, exponent } = normalized(finite);
    object.set('sign', signText(x));
    object.set('_m', new Digits(abs(mantissa)));
    object.set('_es', exponent < 0 ? '-' : '+');
    object.set('_e', new Digits(BigInt(Math.abs(exponent))));
  } else {
    object.set('sign', signText(truncate(x)));
    object.set('value', new Digits(abs(scaled(finite))));
  }
  return object;
}

export function blank(kind: BigClass): PerlHash {
  return perl.bless(perl.mortal(new PerlHash()), kind.stash);
}

export function create(kind: BigClass, x: Big): PerlHash {
  return save(blank(kind), kind, x);
}

export function copyOf(object: PerlHash): PerlHash {
  const copy = blank(classOf(object));
  copy.assign(object.pairs());
  return copy;
}

/** Moves an object to another class, keeping its identity. */
export function convert(object: PerlHash, kind: BigClass, x: Big): PerlHash {
  for (const key of ['value', '_m', '_es', '_e']) object.delete(key);
  return save(perl.bless(object, kind.stash), kind, x);
}

/** The exact value of any operand. */
export function valueOf(value: Value, kind: BigClass): Big {
  if (typeof value === 'number' && Number.isSafeInteger(value)) return new Decimal(BigInt(value));
  if (isBig(value)) return load(value);
  if (value instanceof Referent && value.blessed) {
    const names = kind.isFloat ? ['as_float'] : ['as_int', 'as_number'];
    const method = names.find((name) => perl.findMethod(value.blessed as Stash, name));
    const converted = method && perl.callMethod(value, method);
    if (method && converted !== value) return valueOf(converted, kind);
  }
  return value === undefined ? new Decimal(0n) : parse(toText(value));
}

/** An operand's value to a class. To an integer class, a fraction in a string is not a number. */
export function operandOf(value: Value, kind: BigClass): Big {
  const x = valueOf(value, kind);
  if (kind.isFloat || typeof x === 'number' || x.exponent === 0) return x;
  if (!isInteger(x) && kind.get('upgrade') !== undefined) return x;
  return isInteger(x) || isBig(value) ? new Decimal(scaled(x)) : NaN;
}

/**
 * The class that a call is about, and its arguments without the class's name. A method may be
 * called on an object, on a class (`Math::BigInt->badd(1, 2)`) or as a function.
 */
export function splitInvocant(args: Value[], count: number, home: string): [BigClass, Value[]] {
  const [first] = args;
  if (isBig(first)) return [classOf(first), args];
  const namesClass =
    typeof first === 'string' && args.length > count && /^[A-Za-z_]\w*(?:::\w+)*$/.test(first);
  const stash = namesClass ? perl.findStash(first) : undefined;
  return stash && perl.isDerivedFrom(stash, INTEGER_CLASS)
    ? [classFor(stash), args.slice(1)]
    : [classNamed(home), args];
}
