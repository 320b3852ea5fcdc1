// The methods that change a number: what each computes, and the calling convention that they share.

import * as perl from '../../../perl/api/index.ts';
import {
  Context,
  type NativeFunction,
  type PerlHash,
  type Value,
} from '../../../perl/api/index.ts';
import * as decimal from './decimal.ts';
import {
  type Big,
  bigOf,
  Decimal,
  isInteger,
  isZero,
  ONE,
  scaled,
  signOrSpecial,
} from './decimal.ts';
import * as functions from './functions.ts';
import * as integers from './integers.ts';
import { type BigClass, blank, convert, copyOf, create, isBig, operandOf } from './objects.ts';
import { splitInvocant } from './objects.ts';
import {
  approximate,
  type Approximation,
  roundedOperand,
  roundingFor,
  storeRounded,
} from './rounding.ts';

interface Operation {
  /**
   * The number of operands. Any further arguments are the accuracy, precision and rounding mode.
   */
  arity: number;
  /** The result for a float, and for an integer unless there is `whole`. */
  compute(...operands: Big[]): Big | Approximation;
  whole?(...operands: Big[]): Big;
  /** What a last operand that is left out stands for, in place of 0. */
  absent?: Big | 'nothing';
}

function unary(compute: (x: Big) => Big): Operation {
  return { arity: 1, compute };
}

/**
 * An operation on integers only, which gives NaN for anything else, or where `compute` has no
 * answer.
 */
function integral(
  arity: number,
  compute: (...operands: bigint[]) => bigint | undefined,
): Operation {
  return {
    arity,
    compute(...operands) {
      const result = operands.every(isInteger)
        ? compute(...operands.map((x) => scaled(x)))
        : undefined;
      return result === undefined ? NaN : new Decimal(result);
    },
  };
}

function bitwise(compute: (x: bigint, y: bigint) => bigint): Operation {
  const operation = integral(2, compute);
  return {
    arity: 2,
    compute: (x, y) => operation.compute(decimal.truncate(x), decimal.truncate(y)),
  };
}

/** A function whose result for an integer is the float's, cut off. */
function transcendental(compute: (x: Big, digits: number) => Big): Operation {
  return {
    arity: 1,
    compute: (x) => (digits) => compute(x, digits),
    whole: (x) => wholePart((digits) => compute(x, digits)),
  };
}

function wholePart(compute: Approximation): Big {
  const rough = compute(1);
  return typeof rough === 'number'
    ? rough
    : decimal.truncate(compute(Math.max(1, decimal.magnitude(rough))));
}

function multifactorial(x: Big, step: Big): Big {
  if (x === Infinity) return signOrSpecial(step) > 0 ? x : NaN;
  if (!isInteger(x)) return NaN;
  const n = scaled(x);
  if (step === Infinity) return n > 0n ? x : ONE;
  const k = isInteger(step) ? scaled(step) : 0n;
  if (k < 1n || n <= -k) return NaN;
  return new Decimal(integers.fallingProduct(n, (n + k - 1n) / k, k));
}

function binomial(n: Big, k: Big): Big {
  if (isInteger(n) && isInteger(k)) return new Decimal(integers.binomial(scaled(n), scaled(k)));
  if (typeof n === 'number' && !Number.isNaN(n) && isInteger(k)) {
    return k.mantissa <= 0n ? bigOf(Number(isZero(k))) : n ** (2 - Number(scaled(k) % 2n));
  }
  return NaN;
}

function wholePower(x: Big, y: Big): Big {
  return functions.exactPower(x, y) ?? decimal.ZERO;
}

function wholeRoot(x: Big, degree: Big): Big {
  if (!isInteger(x) || !isInteger(degree) || x.mantissa <= 0n || degree.mantissa <= 0n) {
    return functions.nthRoot(x, degree, 1);
  }
  return new Decimal(integers.root(scaled(x), scaled(degree)));
}

function wholeLog(x: Big, base?: Big): Big {
  if (base === undefined) return wholePart((digits) => functions.log(x, digits));
  return (
    functions.specialLog(x, base) ??
    new Decimal(integers.logarithm(scaled(x as Decimal), scaled(base as Decimal)))
  );
}

function shifting(left: boolean): Operation {
  return {
    arity: 3,
    absent: bigOf(2),
    compute(x, count, base) {
      if (typeof x === 'number') return x;
      const factor = (digits: number): Big => functions.power(base, count, digits + 10);
      const exact = functions.exactPower(base, count);
      if (left && exact !== undefined) return decimal.multiply(x, exact);
      return (digits) =>
        left ? decimal.multiply(x, factor(digits)) : decimal.divide(x, factor(digits), digits);
    },
    whole(x, count, base) {
      if (typeof x === 'number') return x;
      if (!isInteger(count) || count.mantissa < 0n || !(signOrSpecial(base) > 0)) return NaN;
      const factor = wholePower(base, count);
      return left
        ? decimal.multiply(x, factor)
        : decimal.quotient(x, factor, decimal.compare(base, bigOf(2)) === 0);
    },
  };
}

function modularPower(x: bigint, exponent: bigint, modulus: bigint): bigint | undefined {
  if (modulus === 0n) return x === 0n ? undefined : x;
  return integers.modularPower(x, exponent, modulus);
}

const TWO = bigOf(2);

const OPERATIONS: Record<string, Operation> = {
  bneg: unary(decimal.negate),
  babs: unary(decimal.absolute),
  bsgn: unary((x) => bigOf(Math.sign(signOrSpecial(x)))),
  binc: unary((x) => decimal.add(x, ONE)),
  bdec: unary((x) => decimal.subtract(x, ONE)),
  bnot: unary((x) => decimal.subtract(decimal.negate(decimal.truncate(x)), ONE)),
  bfloor: unary(decimal.floor),
  bceil: unary(decimal.ceiling),
  bint: unary(decimal.truncate),
  bfac: unary((x) => multifactorial(x, ONE)),
  bdfac: unary((x) => multifactorial(x, TWO)),
  btfac: unary((x) => multifactorial(x, bigOf(3))),
  bmfac: { arity: 2, compute: multifactorial },
  badd: { arity: 2, compute: decimal.add },
  bsub: { arity: 2, compute: decimal.subtract },
  bmul: { arity: 2, compute: decimal.multiply },
  bmuladd: { arity: 3, compute: (x, y, z) => decimal.add(decimal.multiply(x, y), z) },
  bdiv: {
    arity: 2,
    compute: (x, y) => (digits) => decimal.divide(x, y, digits),
    whole: (x, y) => decimal.quotient(x, y, true),
  },
  btdiv: { arity: 2, compute: (x, y) => decimal.quotient(x, y, false) },
  bmod: { arity: 2, compute: (x, y) => decimal.remainder(x, y, true) },
  btmod: { arity: 2, compute: (x, y) => decimal.remainder(x, y, false) },
  bpow: {
    arity: 2,
    compute: (x, y) => functions.exactPower(x, y) ?? ((digits) => functions.power(x, y, digits)),
    whole: wholePower,
  },
  bsqrt: {
    arity: 1,
    compute: (x) => (digits) => functions.nthRoot(x, TWO, digits),
    whole: (x) => wholeRoot(x, TWO),
  },
  broot: {
    arity: 2,
    absent: TWO,
    compute: (x, y) => (digits) => functions.nthRoot(x, y, digits),
    whole: wholeRoot,
  },
  blog: {
    arity: 2,
    absent: 'nothing',
    compute: (x, base?: Big) => (digits) =>
      base === undefined ? functions.log(x, digits) : functions.logToBase(x, base, digits),
    whole: wholeLog,
  },
  bexp: transcendental(functions.exp),
  bsin: transcendental(functions.sin),
  bcos: transcendental(functions.cos),
  batan: transcendental(functions.atan),
  batan2: {
    arity: 2,
    compute: (y, x) => (digits) => functions.atan2(y, x, digits),
    whole: (y, x) => decimal.truncate(functions.atan2(y, x, 1)),
  },
  bnok: { arity: 2, compute: binomial },
  blsft: shifting(true),
  brsft: shifting(false),
  band: bitwise((x, y) => x & y),
  bior: bitwise((x, y) => x | y),
  bxor: bitwise((x, y) => x ^ y),
  bmodinv: integral(2, (x, modulus) =>
    modulus === 0n ? undefined : integers.modularInverse(x, modulus),
  ),
  bmodpow: integral(3, modularPower),
  buparrow: integral(3, (a, n, b) =>
    a < 0n || n < 0n || b < 0n ? undefined : integers.upArrow(a, n, b),
  ),
  backermann: integral(2, (m, n) => (m < 0n || n < 0n ? undefined : integers.ackermann(m, n))),
  bdigitsum: integral(1, (x) =>
    [...`${integers.abs(x)}`].reduce((sum, digit) => sum + BigInt(digit), 0n),
  ),
};

function operandsOf({ arity, absent }: Operation, args: Value[], kind: BigClass): Big[] {
  const operands: Big[] = [];
  for (let i = 0; i < arity; i++) {
    if (args[i] !== undefined || absent === undefined || i < arity - 1)
      operands.push((args.length > arity ? operandOf : roundedOperand)(args[i], kind));
    else if (absent !== 'nothing') operands.push(absent);
  }
  return operands;
}

/** Applies an operation to `args`, and stores the result in `target`. */
function apply(operation: Operation, target: PerlHash, own: BigClass, args: Value[]): PerlHash {
  const operands = operandsOf(operation, args, own);
  let kind = own;
  const upgrade = own.isFloat ? undefined : own.related('upgrade');
  const mayBeFraction = operation.whole !== undefined && operation !== OPERATIONS.brsft;
  if (upgrade && (mayBeFraction || operands.some((x) => typeof x !== 'number' && !isInteger(x)))) {
    if (upgrade.isRational) return applyAsFraction(operation, upgrade, args);
    convert(target, (kind = upgrade), operands[0]);
  }
  const rounding = roundingFor(kind, args.slice(operation.arity), args.slice(0, operation.arity));
  let result =
    !kind.isFloat && operation.whole
      ? operation.whole(...operands)
      : operation.compute(...operands);
  if (typeof result === 'function') {
    // An approximation is as exact as the call asks, whatever its operands had been rounded to.
    if (args[operation.arity] !== undefined) target.delete('_a');
    const exact = kind === own ? undefined : exactWhole(operation, operands);
    result = exact ?? approximate(result, kind, rounding);
  }
  return storeRounded(target, kind, result, rounding);
}

/** Math::BigRat has its own arithmetic. */
function applyAsFraction(
  operation: Operation,
  kind: BigClass,
  [first, ...rest]: Value[],
): PerlHash {
  const name = Object.keys(OPERATIONS).find((key) => OPERATIONS[key] === operation) as string;
  const mark = perl.saveStack.length;
  perl.localizeScalar(kind.globs.downgrade);
  const fraction = perl.callMethod(kind.name, 'new', [first]);
  perl.restoreTo(mark);
  return perl.toHash(perl.callMethod(fraction, name, rest));
}

/** An upgraded division that comes out even keeps all its digits. */
function exactWhole(operation: Operation, [x, y]: Big[]): Big | undefined {
  const isEven =
    operation === OPERATIONS.bdiv && !isZero(y) && isZero(decimal.remainder(x, y, true));
  return isEven ? decimal.quotient(x, y, true) : undefined;
}

/** `$x OP $y` as a new object, with neither changed. */
export function applyToNew(name: string, kind: BigClass, operands: Value[]): PerlHash {
  return apply(OPERATIONS[name], blank(kind), kind, operands);
}

function targetOf(first: Value, kind: BigClass): PerlHash {
  return isBig(first) ? first : blank(kind);
}

function method(operation: Operation, home: string): NativeFunction {
  return (all) => {
    const [kind, args] = splitInvocant(
      all,
      operation.absent === undefined ? operation.arity : 1,
      home,
    );
    return apply(operation, targetOf(args[0], kind), kind, args);
  };
}

/** In list context, a division gives the whole quotient and the remainder. */
function division(name: string, floored: boolean, home: string): NativeFunction {
  const whole: Operation = { arity: 2, compute: (x, y) => decimal.quotient(x, y, floored) };
  return (all, context) => {
    const [kind, args] = splitInvocant(all, 2, home);
    if (context !== Context.List)
      return apply(OPERATIONS[name], targetOf(args[0], kind), kind, args);
    const rest = applyToNew(floored ? 'bmod' : 'btmod', kind, args);
    return [apply(whole, targetOf(args[0], kind), kind, args), rest];
  };
}

/** `bfib` and `blucas`, which in list context give all the terms up to the one asked for. */
function sequence(first: bigint, home: string): NativeFunction {
  return (all, context) => {
    const [kind, [value]] = splitInvocant(all, 1, home);
    const n = operandOf(value, kind);
    const wantsAll = context === Context.List;
    if (wantsAll && typeof n === 'number' && !Number.isNaN(n))
      perl.die("bfib() can't return an infinitely long list of numbers");
    if (wantsAll && !isInteger(n)) return [];
    // Perl's terms at negative indices have the opposite sign to the usual ones, for Lucas's
    // sequence.
    const sign = (term: bigint, index: number): bigint =>
      first !== 0n && signOrSpecial(n) < 0 && (index > 0 || !wantsAll) ? -term : term;
    const terms = isInteger(n)
      ? integers
          .recurrence(first, 1n, scaled(n), wantsAll)
          .map((term, index) => new Decimal(sign(term, index)))
      : [n === Infinity ? n : NaN];
    const last = storeRounded(
      targetOf(value, kind),
      kind,
      terms.pop() as Big,
      roundingFor(kind, [], [value]),
    );
    return [...terms.map((term) => create(kind, term)), last];
  };
}

function folding(combine: (x: bigint, y: bigint) => bigint, home: string): NativeFunction {
  return (all) => {
    const [kind, args] = splitInvocant(all, 0, home);
    const operands = args.map((arg) => operandOf(arg, kind));
    if (operands.length === 0 || !operands.every(isInteger)) return create(kind, NaN);
    return create(kind, new Decimal(integers.abs(operands.map((x) => scaled(x)).reduce(combine))));
  };
}

/** Variants that leave their invocant alone. */
function onCopy(name: string): NativeFunction {
  return ([self, ...rest]) => perl.callMethod(isBig(self) ? copyOf(self) : self, name, rest);
}

export function arithmeticMethods(home: string): Record<string, NativeFunction> {
  return {
    ...Object.fromEntries(
      Object.entries(OPERATIONS).map(([name, operation]) => [name, method(operation, home)]),
    ),
    bdiv: division('bdiv', true, home),
    btdiv: division('btdiv', false, home),
    bfib: sequence(0n, home),
    blucas: sequence(2n, home),
    bgcd: folding(integers.gcd, home),
    blcm: folding((x, y) => (x === 0n || y === 0n ? 0n : (x / integers.gcd(x, y)) * y), home),
    digitsum: onCopy('bdigitsum'),
    uparrow: onCopy('buparrow'),
    ackermann: onCopy('backermann'),
  };
}
