// Arithmetic on numbers that are written out, which need be done only once.

import { findOperator } from '../runtime/operators.ts';
import type { Expression } from '../syntax/ast.ts';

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
    const right = constantNumber(node.right);
    const left = right === undefined ? undefined : constantNumber(node.left);
    if (left === undefined || (node.operator === '<<' && left < 0)) return undefined;
    value = findOperator(node.operator, false).compute(left, right);
  }
  return Number.isSafeInteger(value) && !Object.is(value, -0) ? (value as number) : undefined;
}
