// Sorting bare numbers or strings, which needs no comparator.

import { mergeSort, type Order } from '../builtins/merge-sort.ts';
import type { Item } from '../values/counting.ts';

const ASCENDING: Order<number> = { compare: (left, right) => left - right || 0 };
const DESCENDING: Order<number> = { compare: (left, right) => right - left || 0 };
const BY_TEXT: Order<string> = {
  compare: (left, right) => (left > right ? 1 : left === right ? 0 : -1),
};

/** V8's sort takes longer to start than so many take to sort. */
const FEW_STRINGS = 8;

/** Bare numbers by `<=>`, or bare strings by `cmp`, which V8 can sort by itself. */
export function sortNatively(
  items: Item[],
  symbol: string,
  direction: number,
  isSigned: boolean,
): Item[] | undefined {
  if (symbol === 'cmp') {
    if (!items.every((item) => typeof item === 'string')) return undefined;
    const ascending =
      items.length > FEW_STRINGS ? items.sort() : mergeSort(items as string[], BY_TEXT);
    return direction > 0 ? ascending : ascending.reverse();
  }
  if (isSigned || !items.every((item) => typeof item === 'number' && item === item))
    return undefined;
  // A typed array of more than a few numbers takes a microsecond to make.
  if (items.length < 100)
    return mergeSort(items as number[], direction > 0 ? ASCENDING : DESCENDING);
  const sorted = new Float64Array(items as number[]).sort();
  for (let i = 0; i < sorted.length; i++) {
    const number = sorted[direction > 0 ? i : sorted.length - 1 - i];
    items[i] = (number | 0) === number && number !== 0 ? number | 0 : number;
  }
  return items;
}
