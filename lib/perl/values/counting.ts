// Reference counts. V8 owns the memory; the counts only time DESTROY, weak references and the
// closing of handles.
//
// - A place that stores a value (a scalar, an element, a pad, a glob's slot) holds one count, and
//   the methods of those classes take and drop it. Most code never needs `retain` or `release`.
// - A value in flight holds none. So a new referent, or one just taken out of its place, is made
//   `mortal`: the stack of temporaries holds it until the statement ends.
// - A referent kept in a JavaScript structure past the statement needs `retain`, and later `release`.
//   Without it the referent may be freed, which empties it.

import type { Scalar } from './scalar.ts';
import type { Boxed, Value } from './value.ts';

/** What a container holds: a value, or the scalar that was made to alias it. */
export type Item = Value | Scalar;

export const temps: (Boxed | Scalar)[] = [];

export function retain<T extends Item>(item: T): T {
  if (typeof item === 'object') item.refs++;
  return item;
}

export function release(item: Item): void {
  if (typeof item === 'object' && --item.refs === 0) item.free();
}

export function retainAll<T extends Item>(items: T[]): T[] {
  for (let i = 0; i < items.length; i++) retain(items[i]);
  return items;
}

export function releaseAll(items: Item[]): void {
  for (let i = 0; i < items.length; i++) release(items[i]);
}

/** Keeps an item alive until the end of the statement. */
export function mortal<T extends Item>(item: T): T {
  if (typeof item === 'object') {
    item.refs++;
    temps.push(item);
  }
  return item;
}

/** Hands a count that the caller holds over to the stack of temporaries. */
export function releaseLater<T extends Item>(item: T): T {
  if (typeof item === 'object') temps.push(item);
  return item;
}

/** Releases the temporaries made since `temps.length` was `floor`, newest first. */
export function freeTemps(floor: number): void {
  while (temps.length > floor) {
    const temp = temps.pop() as Boxed;
    if (--temp.refs === 0) temp.free();
  }
}
