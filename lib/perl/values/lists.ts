// Short lists, made at their full size. V8 gives an array room for 17 more items at its first
// `push`, and its own `slice` and `concat` take longer to start than a short loop does to finish.

import { type Item, mortal } from './counting.ts';
import { Utf8String } from './value.ts';

/** From this length on, V8's own methods are quicker. */
export const LONG_LIST = 24;

/** A list whose items are all about to be set. */
export function sizedList<T>(length: number): T[] {
  // oxlint-disable-next-line no-new-array -- the length is what is meant
  return length < 1 << 24 ? new Array<T>(length) : [];
}

/** An empty list with room for four items. */
export function growingList<T>(): T[] {
  return sizedList<T>(0);
}

/** `list.slice(first)`. */
export function listFrom<T>(list: T[], first: number): T[] {
  const length = list.length - first;
  if (length >= LONG_LIST) return list.slice(first);
  const copy = sizedList<T>(length > 0 ? length : 0);
  for (let i = 0; i < length; i++) copy[i] = list[first + i];
  return copy;
}

/** The items of two fresh lists, which may be one of them. */
export function concatenateLists<T>(first: T[], second: T[]): T[] {
  if (second.length === 0) return first;
  if (first.length === 0) return second;
  if (second.length >= LONG_LIST) return first.concat(second);
  if (first.length >= LONG_LIST) {
    for (let i = 0; i < second.length; i++) first.push(second[i]);
    return first;
  }
  const both = sizedList<T>(first.length + second.length);
  for (let i = 0; i < first.length; i++) both[i] = first[i];
  for (let i = 0; i < second.length; i++) both[first.length + i] = second[i];
  return both;
}

/** `mortal` for each item, but for character strings, which have nothing to free. */
export function mortalAll<T extends Item>(items: T[]): T[] {
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === 'object' && !(item instanceof Utf8String)) mortal(item);
  }
  return items;
}
