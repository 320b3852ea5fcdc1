// The keys of a hash, and the slot of each.
//
// Small hashes built in the same order share one shape, so a record costs only its slots, and a
// constant subscript can remember its slot. A hash that outgrows that gets a shape of its own.

import type { HashMagic } from './hash.ts';
import { type KeyIndex, KeyTable } from './key-table.ts';
import { hasWide } from './text.ts';
import type { Value } from './value.ts';

const MAX_SHARED_KEYS = 48;
const MAX_COMPUTED_KEYS = 16;
/** The keys from which a table no longer stays in the processor's cache. */
const LARGE = 8000;
// Keys written in the program get a budget of their own, which data cannot use up.
const budget = { literal: 50_000, computed: 4_000 };

export class Shape {
  private slotByKey: KeyIndex | undefined = undefined;
  private additions: Map<string, Shape> | undefined = undefined;
  private removals: Shape[] | undefined = undefined;
  /** Slots whose key was deleted. Only an unshared shape has any. */
  holes = 0;
  private anyWide: boolean | undefined = undefined;
  /** The last key added to a shared shape, and what that made. Most are only ever followed by one. */
  nextKey: string | undefined = undefined;
  next: Shape = this;
  /** Whether a constant subscript may have remembered a slot of it. */
  isCached = false;
  magic: HashMagic | undefined = undefined;
  /** The keys that were stored with the UTF-8 flag. Only an unshared shape has any. */
  utf8Keys: Set<string> | undefined = undefined;

  constructor(
    readonly keys: string[],
    readonly shared: boolean,
  ) {}

  /** Whether some key may need the UTF-8 flag. */
  get mayHaveUtf8(): boolean {
    return !this.shared || (this.anyWide ??= this.keys.some(hasWide));
  }

  get index(): KeyIndex {
    return this.slotByKey ?? this.buildIndex();
  }

  private buildIndex(): KeyIndex {
    const { keys } = this;
    const index: KeyIndex = keys.length > LARGE ? new KeyTable(keys, new Map()) : new Map();
    for (let slot = 0; slot < this.keys.length; slot++) index.set(this.keys[slot], slot);
    return (this.slotByKey = index);
  }

  /** The shared shape with this key added, if there is one already. */
  knownAfter(key: Value): Shape | undefined {
    if (typeof key !== 'string') return undefined;
    if (key === this.nextKey) return this.next;
    const known = this.additions?.get(key);
    if (known !== undefined) {
      this.nextKey = known.keys[this.keys.length];
      this.next = known;
    }
    return known;
  }

  /** The shape with one more key, which for an unshared shape is itself. */
  adding(key: string, literal: boolean): Shape {
    if (!this.shared) {
      const { index } = this;
      if (this.keys.length > LARGE && index instanceof Map)
        this.slotByKey = new KeyTable(this.keys, index);
      this.index.set(key, this.keys.length);
      this.keys.push(key);
      return this;
    }
    const known = this.knownAfter(key);
    if (known !== undefined) return known;
    const shared = literal
      ? this.keys.length < MAX_SHARED_KEYS && budget.literal-- > 0
      : this.keys.length < MAX_COMPUTED_KEYS && budget.computed-- > 0;
    const shape = new Shape([...this.keys, key], shared);
    if (shared) (this.additions ??= new Map()).set(key, shape);
    return shape;
  }

  /** The shape of a shared shape's other keys, which close up. */
  removing(slot: number): Shape {
    const known = this.removals?.[slot];
    if (known !== undefined) return known;
    const shape = shapeOf(this.keys.toSpliced(slot, 1), false);
    if (shape.shared) (this.removals ??= [])[slot] = shape;
    return shape;
  }

  /** The same unshared shape under a new identity, which no subscript remembers. */
  renewed(): Shape {
    const { slotByKey, holes, utf8Keys } = this;
    return Object.assign(new Shape(this.keys, false), { slotByKey, holes, utf8Keys });
  }

  unshared(): Shape {
    return this.shared ? new Shape(this.keys.slice(), false) : this;
  }
}

export const EMPTY_SHAPE = new Shape([], true);

/** The keys must all differ. */
export function shapeOf(keys: string[], literal: boolean): Shape {
  return keys.reduce((shape, key) => shape.adding(key, literal), EMPTY_SHAPE);
}
