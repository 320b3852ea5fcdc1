// Arithmetic and conditions on what is written out, which need be worked out only once.

import { findOperator } from '../runtime/operators.ts';
import type { Expression } from '../syntax/ast.ts';
import { toBoolean } from '../values/convert.ts';

/** These can neither warn nor die, and `use integer` leaves them alone on small integers. */
const HARMLESS = new Set(['+', '-', '*', '**', '<<']);

/** The value of `-1`, `2**31` or `60 * 60`, where integers give an integer. */
export function constantNumber(node: Expression): number | undefined {
  let value: unknown;
  if (node.kind === 'constant') {
    value = node.value;
  } else if (node.kind === 'list' && node.items.length === 1) {
    return constantNumber(node.items[0]);
  } else if (node.kind === 'unary' && node.operator === '-') {
    const operand = constantNumber(node.operand);
    return operand === undefined ? undefined : 0 - operand;
  } else if (node.kind === 'binary' && HARMLESS.has(node.operator)) {
    // Whichever way a long chain leans, a variable ends the search before it goes down the chain.
    if (node.left.kind === 'lexical' || node.left.kind === 'global') return undefined;
    const right = constantNumber(node.right);
    const left = right === undefined ? undefined : constantNumber(node.left);
    if (left === undefined || (node.operator === '<<' && left < 0)) return undefined;
    value = findOperator(node.operator, false).compute(left, right);
  }
  return Number.isSafeInteger(value) && !Object.is(value, -0) ? (value as number) : undefined;
}

const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=']);

/** The truth of a condition such as `DEBUG > 2`, if it is known already. */
export function constantTruth(node: Expression): boolean | undefined {
  if (node.kind === 'constant')
    return typeof node.value === 'object' ? undefined : toBoolean(node.value);
  if (node.kind === 'list')
    return node.items.length === 1 ? constantTruth(node.items[0]) : undefined;
  if (node.kind === 'unary' && node.operator === '!') {
    const operand = constantTruth(node.operand);
    return operand === undefined ? undefined : !operand;
  }
  if (node.kind === 'logical' && node.operator !== '//') {
    const left = constantTruth(node.left);
    return left === (node.operator === '&&') ? constantTruth(node.right) : left;
  }
  if (node.kind !== 'binary' || !COMPARISONS.has(node.operator)) return undefined;
  const right = constantNumber(node.right);
  const left = right === undefined ? undefined : constantNumber(node.left);
  if (left === undefined) return undefined;
  return findOperator(node.operator, false).compute(left, right) === true;
}
