// Taint belongs to values, so every copy carries it and no store has to look for it.
//
// Converting a tainted value sets `taint.seen`. Under -T the compiler clears that before each
// operator and taints the result if it is set afterwards; an operator with effects outside the
// program converts its arguments and then calls `checkTaint`. Without -T nothing is ever tainted.

import { formatNumber, type Numeric, parseNumber } from './numbers.ts';
import { Boxed, Referent, type StringValue, type Value } from './value.ts';

export const taint = {
  /** `${^TAINT}`: 1 for -T, -1 for -t. */
  mode: 0,
  /** -U, which makes a failed check a mere warning. */
  unsafe: false,
  seen: false,
  /** Whether any operator of this statement has seen taint, as `kill 0` asks. */
  seenInStatement: false,
};

export class Tainted extends Boxed {
  refs = 0;

  constructor(readonly value: number | bigint | string | Boxed) {
    super();
  }

  toStringValue(): StringValue {
    const { value } = this;
    taint.seen = taint.seenInStatement = true;
    if (typeof value === 'object') return value.toStringValue();
    return typeof value === 'string' ? value : formatNumber(value);
  }

  toNumeric(): Numeric {
    const { value } = this;
    taint.seen = taint.seenInStatement = true;
    if (typeof value === 'object') return value.toNumeric();
    return typeof value === 'string' ? parseNumber(value, value) : value;
  }
}

/** Marks data from outside the program. Does nothing without -T, nor to undef or a reference. */
export function tainted(value: Value): Value {
  if (taint.mode === 0 || value === undefined || typeof value === 'boolean') return value;
  return value instanceof Referent || value instanceof Tainted ? value : new Tainted(value);
}

export function untainted(value: Value): Value {
  return value instanceof Tainted ? value.value : value;
}
