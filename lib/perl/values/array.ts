// Perl's array. Elements lie in `items` from `head` on, so that `shift` and `unshift` are amortised
// O(1). A magical array keeps `items` empty: a read finds its magic on the out-of-range path.

import {
  type Item,
  mortal,
  release,
  releaseAll,
  releaseLater,
  retain,
  retainAll,
} from './counting.ts';
import { symbolTables } from './generation.ts';
import { hooks } from './hooks.ts';
import { listFrom, LONG_LIST, sizedList } from './lists.ts';
import { HOLE, newScalar, READ_ONLY_MESSAGE, Scalar, valueOf, valuesOf } from './scalar.ts';
import type { Stash } from './stash.ts';
import { Referent, type ReferentExtra, type Value } from './value.ts';

export const enum ArrayFlag {
  /** `@_`, which holds no counts until it is changed or referred to. */
  Borrowed = 1,
  Magic = 2,
  ReadOnly = 4,
  /** `@ISA`, whose changes empty the method caches. */
  Inheritance = 8,
}

/** What stands behind a tied or special array. An index is negative only under `negativeIndices`. */
export interface ArrayMagic {
  size(): number;
  fetch(index: number): Value;
  store(index: number, value: Value): void;
  resize(size: number): void;
  exists(index: number): boolean;
  delete(index: number): Value;
  assign(values: Value[]): void;
  push(values: Value[]): void;
  unshift(values: Value[]): void;
  pop(): Value;
  shift(): Value;
  negativeIndices?(): boolean;
  /** For a tied array: whether its class has EXISTS and DELETE, which `local` would use. */
  canDelete?(): boolean;
  free?(): void;
}

/** V8 cannot grow an array much further. */
export const MAX_LIST_LENGTH = 80_000_000;

/** An array of up to this length keeps its room when it is emptied, as a `my` array is to be filled again. */
const KEPT_ROOM = 256;

export class PerlArray extends Referent {
  refs = 0;
  blessed: Stash | undefined = undefined;
  extra: ReferentExtra | undefined = undefined;
  items: Item[];
  head = 0;
  flags = 0;
  magic: ArrayMagic | undefined = undefined;

  /** Takes over `items`, and a count on each. Most code wants `newArray`. */
  constructor(items: Item[]) {
    super();
    this.items = items;
  }

  get type(): string {
    return 'ARRAY';
  }

  get length(): number {
    return this.magic === undefined ? this.items.length - this.head : this.magic.size();
  }

  /** A negative index counts from the end, here and below. */
  get(index: number): Value {
    const { items, head } = this;
    const at = index + (index < 0 ? items.length : head);
    return at >= head && at < items.length ? valueOf(items[at]) : this.getOutside(index);
  }

  private getOutside(index: number): Value {
    if (this.magic === undefined) return undefined;
    const position = this.resolve(index);
    return position === undefined ? undefined : this.magic?.fetch(position);
  }

  /** The index from the start, or undefined if it lies before it. */
  private resolve(index: number): number | undefined {
    if (index >= 0 || this.magic?.negativeIndices?.()) return index;
    const position = index + this.length;
    return position < 0 ? undefined : position;
  }

  private resolveForWrite(index: number): number {
    const position = this.resolve(index);
    if (position !== undefined) return position;
    hooks.die(`Modification of non-creatable array value attempted, subscript ${index}`);
  }

  set(index: number, value: Value): void {
    const { items } = this;
    const at = index + this.head;
    if (this.flags === 0 && index >= 0 && at < items.length) {
      const old = items[at];
      if (typeof old !== 'object' || old === HOLE) {
        items[at] = retain(value);
        return;
      }
      if (old instanceof Scalar) return old.set(value);
    }
    this.setSlowly(index, value);
  }

  private setSlowly(index: number, value: Value): void {
    const position = index < 0 ? this.resolveForWrite(index) : index;
    if (this.magic !== undefined) return this.magic.store(position, value);
    const old = position < this.length ? this.items[position + this.head] : HOLE;
    if (old instanceof Scalar && old !== HOLE) {
      if (this.flags & ArrayFlag.Inheritance) symbolTables.generation++;
      return old.set(value);
    }
    this.place(position, retain(value));
  }

  /** Makes an item the element, taking over a count on it. */
  place(position: number, item: Item): void {
    if (this.flags !== 0) this.prepareWrite();
    const { items } = this;
    const at = position + this.head;
    if (at >= items.length) {
      this.extend(position);
      items.push(item);
      return;
    }
    const old = items[at];
    items[at] = item;
    if (old !== HOLE) release(old);
  }

  private extend(length: number): void {
    if (length > MAX_LIST_LENGTH) hooks.die('Out of memory during array extend');
    const { items } = this;
    for (let missing = length + this.head - items.length; missing > 0; missing--) items.push(HOLE);
  }

  /** The element as a variable, created if need be. */
  element(index: number): Scalar {
    const at = index + this.head;
    const item = index >= 0 && at < this.items.length ? this.items[at] : HOLE;
    if (item instanceof Scalar) return item === HOLE ? this.createElement(index) : item;
    if (this.flags !== 0) return this.createElement(index);
    return (this.items[at] = new Scalar(item));
  }

  private createElement(index: number): Scalar {
    const position = this.resolveForWrite(index);
    const { magic } = this;
    if (magic !== undefined) return magicElement(magic, position);
    const item = position < this.length ? this.items[position + this.head] : HOLE;
    if (item instanceof Scalar && item !== HOLE) return item;
    if (this.flags & ArrayFlag.Borrowed) this.own();
    const scalar = new Scalar(item === HOLE ? undefined : (item as Value));
    if (this.flags & ArrayFlag.Inheritance) watchInheritance(scalar);
    if (item === HOLE) this.place(position, scalar);
    else this.items[position + this.head] = scalar;
    return scalar;
  }

  /** The element as an argument: one that is missing is created only if it is written. */
  alias(index: number): Scalar {
    return this.magic !== undefined || this.exists(index)
      ? this.element(index)
      : deferredElement(this, this.resolve(index) ?? index);
  }

  exists(index: number): boolean {
    const position = this.resolve(index);
    if (position === undefined) return false;
    if (this.magic !== undefined) return this.magic.exists(position);
    return position < this.length && this.items[position + this.head] !== HOLE;
  }

  delete(index: number): Value {
    const position = this.resolve(index);
    if (position === undefined) return undefined;
    if (this.magic !== undefined) return this.magic.delete(position);
    this.prepareWrite();
    if (position >= this.length) return undefined;
    const { items, head } = this;
    const old = items[position + head];
    items[position + head] = HOLE;
    if (position + head === items.length - 1) {
      while (items.length > head && items[items.length - 1] === HOLE) items.pop();
    }
    return takeValue(old);
  }

  /** A fresh list of the values, from the index `first` on. */
  values(first = 0): Value[] {
    if (this.magic === undefined) return valuesOf(this.items, this.head + first);
    const values: Value[] = [];
    for (let index = first, { length } = this; index < length; index++)
      values.push(this.get(index));
    return values;
  }

  /** A fresh list of the elements as variables. */
  aliases(): Item[] {
    const { length, items, head, flags } = this;
    const aliases = listFrom(items, head);
    for (let i = 0; i < length; i++) {
      const item = i < aliases.length ? aliases[i] : HOLE;
      if (item instanceof Scalar) {
        if (item === HOLE) aliases[i] = this.alias(i);
      } else if (flags === 0) {
        aliases[i] = items[head + i] = new Scalar(item);
      } else if (flags !== ArrayFlag.Borrowed) {
        aliases[i] = this.element(i);
      }
    }
    return aliases;
  }

  /** Replaces the contents, taking over the list `values`. */
  assign(values: Value[]): void {
    if (this.magic !== undefined) return this.magic.assign(values);
    this.replaceItems(retainAll(values));
    if (this.flags & ArrayFlag.Inheritance) hooks.checkInheritance(this);
  }

  /** Replaces the contents, taking over the list and a count on each item. */
  replaceItems(items: Item[]): void {
    const old = this.items;
    const borrowed = this.flags & ArrayFlag.Borrowed;
    this.flags &= ~ArrayFlag.Borrowed;
    if (this.flags !== 0) this.prepareWrite();
    this.items = items;
    this.head = 0;
    if (!borrowed) for (let i = old.length - 1; i >= 0; i--) if (old[i] !== HOLE) release(old[i]);
  }

  resize(length: number): void {
    if (this.magic !== undefined) return this.magic.resize(length);
    this.prepareWrite();
    if (length > this.length) this.extend(length);
    else releaseAll(this.items.splice(this.head + length).filter((item) => item !== HOLE));
  }

  push(value: Value): void {
    if (this.flags !== 0) return this.pushAll([value]);
    if (this.head >= 32 && this.isQueue()) this.closeUp();
    if (this.items.push(retain(value)) > MAX_LIST_LENGTH) this.extend(Infinity);
  }

  /** Whether much room was left by `shift`, rather than made for `unshift`. */
  private isQueue(): boolean {
    return this.head * 5 > this.items.length && this.items[0] === undefined;
  }

  /** Moves a queue back to the start of its room, where it would otherwise keep needing more. */
  private closeUp(): void {
    const { items, head } = this;
    const length = items.length - head;
    for (let i = 0; i < length; i++) items[i] = items[head + i];
    items.length = length;
    this.head = 0;
  }

  pushAll(values: Value[]): void {
    if (this.magic !== undefined) return this.magic.push(values);
    if (this.flags !== 0 && values.length > 0) this.prepareWrite();
    const { items } = this;
    if (items.length + values.length > MAX_LIST_LENGTH) this.extend(Infinity);
    for (let i = 0; i < values.length; i++) items.push(retain(values[i]));
    if (this.flags & ArrayFlag.Inheritance) hooks.checkInheritance(this);
  }

  unshiftAll(values: Value[]): void {
    if (this.magic !== undefined) return this.magic.unshift(values);
    if (values.length > 0) this.prepareWrite();
    if (values.length > this.head) {
      const room = values.length + 2 + (this.length >> 1);
      if (room + this.items.length > MAX_LIST_LENGTH) this.extend(Infinity);
      const { items } = this;
      this.items = sizedList<Item>(room + items.length);
      for (let i = 0; i < room; i++) this.items[i] = HOLE;
      for (let i = 0; i < items.length; i++) this.items[room + i] = items[i];
      this.head += room;
    }
    for (let i = values.length - 1; i >= 0; i--) this.items[--this.head] = retain(values[i]);
  }

  pop(): Value {
    if (this.flags > ArrayFlag.Borrowed) {
      if (this.magic !== undefined) return this.magic.pop();
      this.prepareWrite();
    }
    if (this.items.length === this.head) return undefined;
    const item = this.items.pop();
    return this.flags === ArrayFlag.Borrowed ? valueOf(item) : takeValue(item);
  }

  shift(): Value {
    if (this.flags !== ArrayFlag.Borrowed) return this.shiftOwned();
    return this.head < this.items.length ? valueOf(this.items[this.head++]) : undefined;
  }

  private shiftOwned(): Value {
    if (this.flags !== 0) {
      if (this.magic !== undefined) return this.magic.shift();
      this.prepareWrite();
    }
    const { items, head } = this;
    if (head === items.length) return undefined;
    const item = items[head];
    items[head] = undefined;
    this.head++;
    if (head >= 32 && head * 3 > items.length * 2) {
      this.items = items.slice(head + 1);
      this.head = 0;
    }
    return takeValue(item);
  }

  /** Replaces `count` elements from `offset`, both in range, and gives the old values. */
  splice(offset: number, count: number, values: Value[]): Value[] {
    if (
      offset === 0 &&
      values.length === 0 &&
      count < LONG_LIST &&
      this.flags <= ArrayFlag.Borrowed
    ) {
      const first = sizedList<Value>(count);
      for (let i = 0; i < count; i++) first[i] = this.shift();
      return first;
    }
    this.prepareWrite();
    const at = offset + this.head;
    const { items } = this;
    let removed: Item[];
    retainAll(values);
    if (offset === 0 && values.length <= count) {
      removed = items.slice(at, at + count);
      items.fill(undefined, at, at + count);
      this.head += count - values.length;
      for (let i = 0; i < values.length; i++) items[this.head + i] = values[i];
    } else if (values.length < 1000) {
      removed = items.splice(at, count, ...values);
    } else {
      removed = items.slice(at, at + count);
      this.items = items.slice(0, at).concat(values, items.slice(at + count));
    }
    return removed.map(takeValue);
  }

  private prepareWrite(): void {
    if (this.flags & ArrayFlag.ReadOnly) hooks.die(READ_ONLY_MESSAGE);
    if (this.flags & ArrayFlag.Inheritance) symbolTables.generation++;
    if (this.flags & ArrayFlag.Borrowed) this.own();
  }

  /** Takes counts on borrowed elements. */
  own(): void {
    if ((this.flags & ArrayFlag.Borrowed) === 0) return;
    this.flags &= ~ArrayFlag.Borrowed;
    this.items = retainAll(listFrom(this.items, this.head));
    this.head = 0;
  }

  /** Puts magic in front of the contents, or with undefined takes it away again. */
  setMagic(magic: ArrayMagic | undefined): void {
    const old = this.magic;
    this.own();
    if (magic !== undefined && old === undefined) {
      hiddenItems.set(this, this.items.slice(this.head));
      this.items = [];
      this.head = 0;
    } else if (magic === undefined && old !== undefined) {
      this.items = hiddenItems.get(this) ?? [];
    }
    this.magic = magic;
    this.flags = magic ? this.flags | ArrayFlag.Magic : this.flags & ~ArrayFlag.Magic;
    old?.free?.();
  }

  dispose(): void {
    if (this.flags !== 0) {
      if (this.magic !== undefined) this.setMagic(undefined);
      this.flags &= ArrayFlag.Borrowed;
    }
    const { items } = this;
    const owned = this.flags === 0;
    this.head = 0;
    this.flags = 0;
    if (owned && items.length <= KEPT_ROOM) {
      for (let left = items.length; left > 0 && items === this.items; left--) {
        const item = items.pop();
        if (item !== HOLE) release(item);
      }
      return;
    }
    this.items = [];
    if (owned) for (let i = items.length - 1; i >= 0; i--) if (items[i] !== HOLE) release(items[i]);
  }
}

const hiddenItems = new WeakMap<PerlArray, Item[]>();

function magicElement(magic: ArrayMagic, position: number): Scalar {
  return newScalar().setMagic({
    get: () => magic.fetch(position),
    set: (_, value) => magic.store(position, value),
  });
}

function deferredElement(array: PerlArray, position: number): Scalar {
  return newScalar().setMagic({
    get: () => array.get(position),
    set: (_, value) => array.set(position, value),
    standsFor: (create) => (create || array.exists(position) ? array.element(position) : undefined),
  });
}

function watchInheritance(element: Scalar): void {
  element.setMagic({
    get: (scalar) => scalar.value,
    set(scalar, value) {
      symbolTables.generation++;
      scalar.setPlain(value);
    },
  });
}

/** The value of an item just removed from a container, whose count lasts out the statement. */
export function takeValue(item: Item): Value {
  if (typeof item !== 'object') return item;
  if (!(item instanceof Scalar)) return releaseLater(item);
  if (item === HOLE) return undefined;
  if (item.flags !== 0) return releaseLater(item).get();
  const { value } = item;
  // Freeing a scalar empties it of a reference, and it may yet be an argument: `f($a[0], shift @a)`.
  if (typeof value === 'object') releaseLater(item);
  else release(item);
  return mortal(value);
}

/** A mortal array, which takes over the list `values`. */
export function newArray(values: Value[] = []): PerlArray {
  return mortal(new PerlArray(retainAll(values)));
}
