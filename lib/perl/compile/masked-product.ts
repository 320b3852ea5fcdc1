// `($a * $b + C) & MASK`, the step of most hashes and random-number generators. Only the low bits
// of the product are wanted, and a 32-bit multiplication gives those.

import type { Binary, Expression } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { constantNumber } from './constants.ts';

export interface MaskedProduct {
  product: Binary;
  /** The addition of a constant to the product, if there is one. */
  sum: Binary | undefined;
  addend: number;
  /** The right operand as written, and the bits that it keeps. */
  limit: number;
  mask: number;
}

function isWord(number: number | undefined): number is number {
  return number !== undefined && number >>> 0 === number;
}

function operation(written: Expression, operator: string): Binary | undefined {
  const node = unwrap(written);
  return node.kind === 'binary' && node.operator === operator ? node : undefined;
}

/** A remainder by a power of two is a mask too. */
function maskOf(operator: string, limit: number): number | undefined {
  if (operator === '&' || operator === '&n') return limit;
  return operator === '%' && limit > 0 && (limit & (limit - 1)) === 0 ? limit - 1 : undefined;
}

export function maskedProductOf({ operator, left, right }: Binary): MaskedProduct | undefined {
  const sum = operation(left, '+');
  const product = operation(sum ? sum.left : left, '*');
  const limit = product && constantNumber(right);
  if (!product || limit === undefined) return undefined;
  const mask = maskOf(operator, limit);
  const addend = sum ? constantNumber(sum.right) : 0;
  return isWord(mask) && isWord(addend) ? { product, sum, addend, limit, mask } : undefined;
}
