// Sums of products under `use integer`, the inner loop of every big-number library.
//
// Their terms pass 2**53, and making an object of each would cost more than perl's whole operator.
// So in specialised code a term is left in `register`, as a WideInteger's two parts.

import type { Frame } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import type { Binary, CompoundAssignment, Expression } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import type { Scalar } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import { isLikely, type Value } from '../values/value.ts';
import { integerNear, NARROW, WideInteger } from '../values/wide-integer.ts';
import { readScalar } from './fast-paths.ts';
import { mayChangeLeft } from './lists.ts';
import { type OperatorOp, operatorOp } from './op.ts';
import { type Closure, type Site, through } from './site.ts';
import { closure, inlined, isSpecializing } from './specialize.ts';

/** `null` says that it is in the register. */
type Term = Value | null;

/** So far short of 2**63 that no estimate's error can hide an overflow. */
const TERM_LIMIT = 9e18;

const register = { estimate: 0.5, lowBits: 0 };

function loadInFull(value: Value): Term {
  if (!Number.isSafeInteger(value)) return value;
  register.estimate = value as number;
  register.lowBits = (value as number) | 0;
  return null;
}

const load = (value: Value): Term =>
  typeof value === 'number'
    ? (value | 0) === value
      ? ((register.estimate = value), (register.lowBits = value | 0), null)
      : loadInFull(value)
    : isLikely(value, WideInteger) && value.nearest < TERM_LIMIT
      ? ((register.estimate = value.nearest), (register.lowBits = value.lowBits), null)
      : value;

const unload = (term: Term): Value =>
  term !== null
    ? term
    : Math.abs(register.estimate) < NARROW
      ? register.lowBits
      : valueInRegister();

/** `integerNear`, which would have the estimate boxed to be passed to it. */
function valueInRegister(): Value {
  const { estimate, lowBits } = register;
  const nearest = estimate + ((lowBits - (estimate | 0)) | 0);
  return Math.abs(nearest) > Number.MAX_SAFE_INTEGER
    ? new WideInteger(nearest, lowBits)
    : nearest + 0;
}

/** `variable.set(unload(term))`. A WideInteger has nothing to free, so it need not be counted. */
function storing(): (variable: Scalar, term: Term) => unknown {
  return closure(
    (unload) => (variable: Scalar, term: Term) => {
      const old = variable.value;
      const value = unload(term);
      return term === null &&
        variable.flags === 0 &&
        (typeof old === 'number' || isLikely(old, WideInteger))
        ? (variable.value = value)
        : variable.set(value);
    },
    inlined(unload),
  );
}

/** The operator itself, for operands that are not integers or a result that may wrap. */
function applyInFull(left: Value, right: Value, op: OperatorOp, target?: Scalar): Term {
  return load(op.operator.quick(left, right, op, target));
}

function hasProduct(written: Expression): boolean {
  const node = unwrap(written);
  if (node.kind !== 'binary' || mayChangeLeft(node.left, node.right)) return false;
  if (node.operator === '*') return true;
  return '+-'.includes(node.operator) && (hasProduct(node.left) || hasProduct(node.right));
}

function productInFull(a: number, b: number, op: OperatorOp): Term {
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b) || Math.abs(a * b) >= TERM_LIMIT)
    return applyInFull(a, b, op);
  register.estimate = a * b;
  register.lowBits = Math.imul(a, b);
  return null;
}

function product({ left, right }: Binary, site: Site): Closure<Term> {
  return closure(
    (left, right, op) => (f: Frame) => {
      const a = left(f) as number;
      const b = right(f) as number;
      return typeof a === 'number' && typeof b === 'number' && (a | 0) === a && (b | 0) === b
        ? ((register.estimate = a * b), (register.lowBits = Math.imul(a, b)), null)
        : productInFull(a, b, op);
    },
    site.scalar(left),
    site.scalar(right),
    operatorOp('*', [left], right, site),
  );
}

/** What a term came to, given what the register then held. */
function termValue(term: Term, estimate: number, lowBits: number): Value {
  return term === null ? integerNear(estimate, lowBits, true) : term;
}

/** A term, and what the register held after it. */
type Parts = [term: Term, estimate: number, lowBits: number];
type Add = (...operands: [...Parts, ...Parts, target: Scalar | undefined]) => Term;

function adding(op: OperatorOp): Add {
  return closure(
    (sign, op): Add =>
      (a, aEstimate, aBits, b, bEstimate, bBits, target) =>
        a === null && b === null && Math.abs(aEstimate + sign * bEstimate) < TERM_LIMIT
          ? ((register.estimate = aEstimate + sign * bEstimate),
            (register.lowBits = (aBits + Math.imul(sign, bBits)) | 0),
            null)
          : applyInFull(termValue(a, aEstimate, aBits), termValue(b, bEstimate, bBits), op, target),
    op.operator.key === '+' ? 1 : -1,
    op,
  );
}

function addInFull(a: Term, estimate: number, lowBits: number, b: Value, op: OperatorOp): Term {
  return applyInFull(termValue(a, estimate, lowBits), b, op);
}

/** A term and a carry, which is too small to take it from TERM_LIMIT to an overflow. */
function withAddend({ operator, left, right }: Binary, site: Site): Closure<Term> {
  return closure(
    (left, right, isSum, op) => (f: Frame) => {
      const a = left(f);
      const estimate = register.estimate;
      const lowBits = register.lowBits;
      const b = right(f);
      return a === null && typeof b === 'number' && (b | 0) === b
        ? ((register.estimate = isSum ? estimate + b : estimate - b),
          (register.lowBits = (isSum ? lowBits + b : lowBits - b) | 0),
          null)
        : addInFull(a, estimate, lowBits, b, op);
    },
    termOf(left, site),
    site.scalar(right),
    operator === '+',
    operatorOp(operator, [left], right, site),
  );
}

function termOf(written: Expression, site: Site): Closure<Term> {
  const node = unwrap(written);
  if (node.kind !== 'binary' || !hasProduct(node)) return through(inlined(load), site.scalar(node));
  if (node.operator === '*') return product(node, site);
  if (!hasProduct(node.right)) return withAddend(node, site);
  return closure(
    (left, right, add) => (f: Frame) => {
      const a = left(f);
      const estimate = register.estimate;
      const lowBits = register.lowBits;
      return add(a, estimate, lowBits, right(f), register.estimate, register.lowBits, undefined);
    },
    termOf(node.left, site),
    termOf(node.right, site),
    adding(operatorOp(node.operator, [node.left], node.right, site)),
  );
}

function isIntegerSum({ isSigned, operator }: OperatorOp): boolean {
  return isSigned && isSpecializing() && taint.mode === 0 && '+-'.includes(operator.key);
}

/** `$a * $b + $c` and the like. */
export function integerSum(node: Binary, op: OperatorOp, site: Site): Closure<Value> | undefined {
  return isIntegerSum(op) && hasProduct(node)
    ? through(inlined(unload), termOf(node, site))
    : undefined;
}

/** `$x = $a * $b + $c`, for a lexical. */
export function integerAssignment(
  slot: number,
  written: Expression,
  site: Site,
): Closure<unknown> | undefined {
  const node = unwrap(written);
  if (
    node.kind !== 'binary' ||
    !isSpecializing() ||
    !site.hasHint(Hint.Integer) ||
    taint.mode !== 0
  )
    return undefined;
  if (!hasProduct(node)) return undefined;
  return closure(
    (read, store, slot) => (f: Frame) => {
      const term = read(f);
      return store(f.pad[slot] as Scalar, term);
    },
    termOf(node, site),
    storing(),
    slot,
  );
}

/** `$wide / $small`, which gives the carry. */
export function integerQuotient(
  { left, right }: Binary,
  op: OperatorOp,
  site: Site,
): Closure<Value> | undefined {
  if (!op.isSigned || op.operator.key !== '/' || !isSpecializing() || mayChangeLeft(left, right))
    return undefined;
  return closure(
    (left, right, quick, op) => (f: Frame) => {
      const a = left(f);
      const b = right(f) as number;
      const ratio =
        isLikely(a, WideInteger) && typeof b === 'number' && (b | 0) === b && b < NARROW
          ? a.nearest / b
          : 0;
      const excess =
        ratio > 0 && ratio < NARROW
          ? ((a as WideInteger).lowBits - Math.imul(ratio | 0, b)) | 0
          : -1;
      return excess >= 0 && excess < b ? ratio | 0 : quick(a, b, op, undefined);
    },
    site.scalar(left),
    site.scalar(right),
    inlined(op.operator.quick),
    op,
  );
}

/** `$x -= $a * $b` and the like. */
export function integerUpdate(
  { target, value }: CompoundAssignment,
  op: OperatorOp,
  site: Site,
): Closure<Scalar> | undefined {
  if (!isIntegerSum(op) || !hasProduct(value)) return undefined;
  return closure(
    (find, right, get, store, load, add) => (f: Frame) => {
      const variable = find(f);
      const b = right(f);
      const estimate = register.estimate;
      const lowBits = register.lowBits;
      const a = load(get(variable));
      const sum = add(a, register.estimate, register.lowBits, b, estimate, lowBits, variable);
      return (store(variable, sum), variable);
    },
    site.lvalue(target),
    termOf(value, site),
    readScalar(),
    storing(),
    inlined(load),
    adding(op),
  );
}
