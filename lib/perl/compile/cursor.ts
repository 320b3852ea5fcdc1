// Where a `foreach`, `map` or `grep` has got to, and the scalar that stands for each item.
//
// The variable is an alias, but giving every element a scalar of its own would cost more than most
// loops do. So the loop's one scalar takes the place of a bare element for the length of a pass, and
// leaves it again afterwards, unless something else has taken hold of it.

import type { PerlArray } from '../values/array.ts';
import { type Item, mortal, release, retain } from '../values/counting.ts';
import { listFrom } from '../values/lists.ts';
import { HOLE, Scalar } from '../values/scalar.ts';

/** The scalar that the variable is to be for this item, with a count. `current` may be used again. */
export function scalarFor(item: Item, current: Scalar): Scalar {
  if (item instanceof Scalar) {
    item.refs++;
  } else if (current.refs === 1 && current.flags === 0) {
    current.set(item);
    return current;
  }
  release(current);
  return item instanceof Scalar ? item : new Scalar(retain(item));
}

const NOT_LENT = -1;

/** In an array or a list, or with neither in the numbers from `next` to `last`. */
export class Cursor {
  /** Whether the variable is the item itself, rather than a scalar for its value. */
  isAlias = false;
  /** Where in the array's items the variable stands in. */
  private lentAt = NOT_LENT;
  /** Where in those items the array began at first. */
  private readonly head: number;

  /** With both an array and a list, the list is what the array held at first. */
  constructor(
    public next: number,
    readonly last: number,
    private array: PerlArray | undefined,
    private readonly list: Item[] | undefined,
  ) {
    this.head = array === undefined ? 0 : array.head;
  }

  /** How many items it began with. */
  get size(): number {
    return this.list?.length ?? this.array?.length ?? this.last - this.next + 1;
  }

  get isEmpty(): boolean {
    const { array } = this;
    return array !== undefined && array.flags === 0 && array.items.length === 0;
  }

  /** The next item, or null at the end. An array is read as it is by then. */
  take(): Item | null {
    const { array, list } = this;
    if (array !== undefined) return this.next < array.length ? array.alias(this.next++) : null;
    if (list !== undefined) return this.next < list.length ? list[this.next++] : null;
    return this.next <= this.last ? this.next++ : null;
  }

  /** What the variable, now `current`, is to be for the next item. Gives null at the end. */
  advance(current: Scalar): Scalar | null {
    const { array, lentAt } = this;
    if (lentAt === NOT_LENT || this.list !== undefined) return this.advanceAnew(current);
    // As a rule, the scalar only moves along by one.
    const { items, head, flags } = array as PerlArray;
    const at = head + this.next;
    if (at !== lentAt + 1 || at >= items.length || flags !== 0) return this.advanceAnew(current);
    const item = items[at];
    const isPlain = current.refs === 2 && current.flags === 0 && items[lentAt] === current;
    if (!isPlain || item instanceof Scalar) return this.advanceAnew(current);
    items[lentAt] = current.value;
    current.value = item;
    items[at] = current;
    this.lentAt = at;
    this.next++;
    return current;
  }

  private advanceAnew(current: Scalar): Scalar | null {
    const { array, list } = this;
    if (array === undefined) return this.advanceInGeneral(current);
    const { items } = array;
    if (this.lentAt !== NOT_LENT) this.reclaim(array, current);
    if (
      list !== undefined &&
      (array.head !== this.head || items.length - array.head !== list.length)
    ) {
      this.leaveArray(array, list);
      return this.advanceInGeneral(current);
    }
    const at = array.head + this.next;
    if (array.flags !== 0) return this.advanceInGeneral(current);
    if (at >= items.length) return null;
    const item = items[at];
    if (item instanceof Scalar) {
      if (item === HOLE) return this.advanceInGeneral(current);
      this.next++;
      this.isAlias = true;
      item.refs++;
      release(current);
      return item;
    }
    const isFree = current.refs === 1 && current.flags === 0 && typeof current.value !== 'object';
    const scalar = isFree ? current : new Scalar(undefined);
    scalar.value = item;
    scalar.refs = 2;
    items[at] = scalar;
    this.next++;
    this.isAlias = false;
    this.lentAt = at;
    if (!isFree) release(current);
    return scalar;
  }

  private advanceInGeneral(current: Scalar): Scalar | null {
    const item = this.take();
    this.isAlias = item instanceof Scalar;
    return item === null ? null : scalarFor(item, current);
  }

  /** The array has been resized, so the list takes over, with aliases of what is still in place. */
  private leaveArray(array: PerlArray, list: Item[]): void {
    this.array = undefined;
    for (let i = this.next; i < list.length && array.flags === 0; i++) {
      const at = this.head + i;
      if (at >= array.head && at < array.items.length && array.items[at] === list[i])
        list[i] = array.alias(at - array.head);
    }
  }

  /** The two counts are the array's and the variable's. */
  private reclaim({ items, flags }: PerlArray, current: Scalar): void {
    const at = this.lentAt;
    this.lentAt = NOT_LENT;
    if (current.refs !== 2 || current.flags !== 0 || flags !== 0) return;
    if (at >= items.length || items[at] !== current) return;
    items[at] = current.value;
    current.value = undefined;
    current.refs = 1;
  }
}

export function rangeCursor(first: number, last: number): Cursor {
  return new Cursor(first, last, undefined, undefined);
}

export function listCursor(items: Item[]): Cursor {
  return new Cursor(0, -1, undefined, items);
}

/** For `foreach`, which sees what is added to the array meanwhile. */
export function arrayCursor(array: PerlArray): Cursor {
  return new Cursor(0, -1, mortal(array), undefined);
}

/** For `map` and `grep`, which do not. */
export function elementCursor(array: PerlArray): Cursor {
  if (array.flags !== 0) return listCursor(array.aliases());
  return new Cursor(0, -1, array, listFrom(array.items, array.head));
}
