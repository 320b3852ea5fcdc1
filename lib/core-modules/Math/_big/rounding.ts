// Accuracy (significant digits) and precision (the last place kept), and storing a rounded result.

import { die, PerlHash, toInteger, toText, type Value } from '../../../perl/api/index.ts';
import { type Big, isInteger, isZero, magnitude, roundAt, ROUNDING_MODES } from './decimal.ts';
import { type BigClass, blank, convert, isBig, load, operandOf, save } from './objects.ts';

export interface Rounding {
  accuracy: number | undefined;
  precision: number | undefined;
  mode: Value;
}

/** A result that has to be cut off somewhere: given a number of digits, it has more than that. */
export type Approximation = (digits: number) => Big;

export function optionalInteger(value: Value): number | undefined {
  return value === undefined ? undefined : toInteger(value);
}

export function checkedMode(mode: Value): string {
  const name = toText(mode ?? '');
  return Object.hasOwn(ROUNDING_MODES, name) ? name : die(`Unknown round mode '${name}'`);
}

function extreme(
  operands: Value[],
  key: string,
  choose: (a: number, b: number) => number,
): number | undefined {
  let found: number | undefined;
  for (const operand of operands) {
    const own = operand instanceof PerlHash ? optionalInteger(operand.get(key)) : undefined;
    if (own !== undefined) found = choose(found ?? own, own);
  }
  return found;
}

/** From the call's own arguments, or else the least exact operand, or else the class. */
export function roundingFor(kind: BigClass, given: Value[], operands: Value[]): Rounding {
  let accuracy = optionalInteger(given[0]);
  let precision = optionalInteger(given[1]);
  if (accuracy === undefined && precision === undefined) {
    accuracy = extreme(operands, '_a', Math.min);
    precision = extreme(operands, '_p', Math.max);
  }
  if (accuracy === undefined && precision === undefined) {
    accuracy = optionalInteger(kind.get('accuracy'));
    precision = optionalInteger(kind.get('precision'));
  } else if (given[0] === undefined && given[1] === undefined) {
    accuracy ??= optionalInteger(kind.get('accuracy'));
    precision ??= optionalInteger(kind.get('precision'));
  }
  return { accuracy: accuracy || undefined, precision, mode: given[2] };
}

export function roundToDigits(x: Big, digits: number, mode: string): Big {
  return typeof x === 'number' || isZero(x) ? x : roundAt(x, magnitude(x) - digits, mode);
}

function modeOf(kind: BigClass, { mode }: Rounding): string {
  return checkedMode(mode ?? kind.inherited('round_mode'));
}

/** With neither accuracy nor precision, `div_scale` digits are kept, and the result has neither. */
export function approximate(compute: Approximation, kind: BigClass, rounding: Rounding): Big {
  const { accuracy, precision } = rounding;
  if (accuracy !== undefined) return compute(accuracy);
  if (precision === undefined) {
    const digits = toInteger(kind.inherited('div_scale'));
    return roundToDigits(compute(digits), digits, modeOf(kind, rounding));
  }
  const rough = compute(1);
  return typeof rough === 'number' ? rough : compute(Math.max(1, magnitude(rough) - precision));
}

/**
 * Stores a value, moving the object to the `downgrade` class if there is one and the value fits.
 */
export function store(object: PerlHash, kind: BigClass, x: Big): PerlHash {
  const lower = kind.isFloat ? kind.related('downgrade') : undefined;
  return lower && (typeof x === 'number' || isInteger(x))
    ? convert(object, lower, x)
    : save(object, kind, x);
}

/** A plain operand is made a number of the class first, so the class's rounding applies to it. */
export function roundedOperand(value: Value, kind: BigClass): Big {
  const x = operandOf(value, kind);
  if (isBig(value) || (kind.get('accuracy') ?? kind.get('precision')) === undefined) return x;
  return load(storeRounded(blank(kind), kind, x, roundingFor(kind, [], [])));
}

export function mark(object: PerlHash, key: '_a' | '_p', value: Value): void {
  if (value === undefined) object.delete(key);
  else object.set(key, value);
  object.delete(key === '_a' ? '_p' : '_a');
}

export function storeRounded(
  object: PerlHash,
  kind: BigClass,
  x: Big,
  rounding: Rounding,
): PerlHash {
  const { accuracy, precision } = rounding;
  if (accuracy === undefined && precision === undefined) return store(object, kind, x);
  if (accuracy !== undefined && precision !== undefined) return store(object, kind, NaN);
  const mode = modeOf(kind, rounding);
  if (accuracy !== undefined) {
    if (accuracy < 0) die('bround() needs positive accuracy');
    const kept = Math.min(accuracy, optionalInteger(object.get('_a')) ?? accuracy);
    mark(object, '_a', kept);
    return store(object, kind, roundToDigits(x, kept, mode));
  }
  const place = Math.max(precision as number, optionalInteger(object.get('_p')) ?? -Infinity);
  mark(object, '_p', place);
  // A float's positive precision counts digits from the left of the point, the units' being 1.
  const last = kind.isFloat && place > 0 ? place - 1 : place;
  return store(object, kind, typeof x === 'number' ? x : roundAt(x, last, mode));
}
