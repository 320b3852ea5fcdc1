// Perl's hash: a shape, which maps keys to slots, and the slots. It iterates in order of insertion.
// A magical hash has a shape with no keys, so every lookup finds its magic on the missing-key path.

import { MAX_LIST_LENGTH, takeValue } from './array.ts';
import { toStringValue } from './convert.ts';
import { type Item, mortal, release, retain, retainAll } from './counting.ts';
import { hooks } from './hooks.ts';
import { growingList, listFrom, sizedList } from './lists.ts';
import { HOLE, newScalar, Scalar, type ScalarMagic, valueOf, valuesOf } from './scalar.ts';
import { EMPTY_SHAPE, Shape } from './shape.ts';
import type { Stash } from './stash.ts';
import { hasWide } from './text.ts';
import { Referent, Utf8String, type ReferentExtra, type StringValue, type Value } from './value.ts';

/** What stands behind a tied, restricted or special hash, or a stash. */
export interface HashMagic {
  fetch(key: Value): Value;
  store(key: Value, value: Value): void;
  exists(key: Value): boolean;
  delete(key: Value): Value;
  clear(): void;
  /** Starts the iteration again. */
  rewind(): void;
  /** The next key, or undef at the end, after which it starts again. */
  nextKey(): Value;
  /** The hash in scalar context. By default, the number of keys. */
  scalar?(): Value;
  /** The element as a variable. By default, one that calls `fetch` and `store`. */
  element?(key: Value): Scalar;
  /** Whether `local` empties and refills the hash itself, as for `%ENV`, rather than hiding it. */
  localizesContents?: boolean;
  /** Whether it only changes keys on their way to `behindMagic`, which is then what gets tied. */
  passesKeysOn?: boolean;
  /** For a tied hash: whether its class has EXISTS and DELETE, which `local` would use. */
  canDelete?(): boolean;
  free?(): void;
}

// Keys are bare text. This carries a key's UTF-8 flag from `keyText` to its insertion.
let lastUtf8Key: string | undefined;

export function keyText(key: Value): string {
  if (typeof key === 'string') return key;
  const string = toStringValue(key);
  return typeof string === 'string' ? string : (lastUtf8Key = string.text);
}

/** What all empty hashes have for slots, until their first key. */
const NO_SLOTS = growingList<Item>();

export class PerlHash extends Referent {
  refs = 0;
  blessed: Stash | undefined = undefined;
  extra: ReferentExtra | undefined = undefined;
  shape: Shape;
  slots: Item[];

  /** Takes over `slots`, and a count on each. Most code wants `newHash`. */
  constructor(shape: Shape = EMPTY_SHAPE, slots: Item[] = NO_SLOTS) {
    super();
    this.shape = shape;
    this.slots = slots;
  }

  get type(): string {
    return 'HASH';
  }

  get magic(): HashMagic | undefined {
    return this.shape.magic;
  }

  get size(): number {
    return this.shape.magic ? this.keys().length : this.slots.length - this.shape.holes;
  }

  toScalar(): Value {
    const { magic } = this.shape;
    return magic?.scalar ? magic.scalar() : this.size;
  }

  get(key: Value): Value {
    const { shape } = this;
    if (shape.magic !== undefined) return shape.magic.fetch(key);
    const slot = shape.index.get(keyText(key));
    return slot === undefined ? undefined : valueOf(this.slots[slot]);
  }

  set(key: Value, value: Value): void {
    const { shape } = this;
    if (shape.magic !== undefined) return shape.magic.store(key, value);
    const text = keyText(key);
    // A key that has followed this shape before is not in it.
    const slot = text === shape.nextKey ? undefined : shape.index.get(text);
    if (slot === undefined) this.insert(text, retain(value), false);
    else this.setSlot(slot, value);
  }

  setSlot(slot: number, value: Value): void {
    const old = this.slots[slot];
    if (old instanceof Scalar) return old.set(value);
    this.slots[slot] = retain(value);
    release(old);
  }

  /** Adds a key that is not there, taking over a count on the item. Gives its slot. */
  insert(text: string, item: Item, literal: boolean): number {
    if (!this.shape.shared) {
      if (this.shape.holes > 16 && this.shape.holes * 2 > this.slots.length) this.compact();
      if (this.slots.length >= MAX_LIST_LENGTH) hooks.die('Out of memory: too many keys in a hash');
    }
    if (lastUtf8Key !== undefined) this.noteFlag(text);
    this.shape = this.shape.adding(text, literal);
    if (this.slots === NO_SLOTS) this.slots = growingList();
    return this.slots.push(item) - 1;
  }

  private noteFlag(text: string): void {
    if (text === lastUtf8Key && !hasWide(text)) {
      this.shape = this.shape.unshared();
      (this.shape.utf8Keys ??= new Set()).add(text);
    }
    lastUtf8Key = undefined;
  }

  private compact(): void {
    const { keys, utf8Keys } = this.shape;
    const kept = (_: unknown, slot: number): boolean => this.slots[slot] !== HOLE;
    if (this.extra) this.extra.iterator = keys.slice(0, this.extra.iterator).filter(kept).length;
    this.shape = new Shape(keys.filter(kept), false);
    this.shape.utf8Keys = utf8Keys;
    this.slots = this.slots.filter(kept);
  }

  /** The slot of a key in a hash with no magic, which is added if need be. */
  ensureSlot(key: Value): number {
    const text = keyText(key);
    return this.shape.index.get(text) ?? this.insert(text, undefined, false);
  }

  /** The element as a variable, created if need be. */
  element(key: Value): Scalar {
    const { magic } = this.shape;
    if (magic === undefined) return this.elementInSlot(this.ensureSlot(key));
    return magic.element ? magic.element(key) : this.standIn(key);
  }

  elementInSlot(slot: number): Scalar {
    const item = this.slots[slot];
    return item instanceof Scalar ? item : (this.slots[slot] = new Scalar(item));
  }

  /** The element as an argument: one that is missing is created only if it is written. */
  alias(key: Value): Scalar {
    if (this.shape.magic !== undefined) return this.standIn(key);
    const string = toStringValue(key);
    const slot = this.shape.index.get(keyText(string));
    return slot === undefined ? this.standIn(string) : this.elementInSlot(slot);
  }

  private standIn(key: Value): Scalar {
    return newScalar().setMagic(new StandIn(this, key));
  }

  /** Makes an item the element of a hash with no magic, taking over a count on it. */
  place(key: Value, item: Item): void {
    const slot = this.ensureSlot(key);
    const old = this.slots[slot];
    this.slots[slot] = item;
    release(old);
  }

  exists(key: Value): boolean {
    const { shape } = this;
    return shape.magic !== undefined ? shape.magic.exists(key) : shape.index.has(keyText(key));
  }

  delete(key: Value): Value {
    if (this.shape.magic !== undefined) return this.shape.magic.delete(key);
    const text = keyText(key);
    const { shape, slots } = this;
    const slot = shape.index.get(text);
    if (slot === undefined) return undefined;
    const item = slots[slot];
    if (shape.shared) {
      this.shape = shape.removing(slot);
      for (let next = slot + 1; next < slots.length; next++) slots[next - 1] = slots[next];
      slots.pop();
      if (this.extra !== undefined && this.extra.iterator > slot) this.extra.iterator--;
    } else {
      shape.index.delete(text);
      shape.utf8Keys?.delete(text);
      shape.holes++;
      slots[slot] = HOLE;
      if (shape.isCached) this.shape = shape.renewed();
    }
    return takeValue(item);
  }

  private keyInSlot(slot: number): StringValue {
    const text = this.shape.keys[slot];
    const { mayHaveUtf8, utf8Keys } = this.shape;
    return mayHaveUtf8 && (utf8Keys?.has(text) || hasWide(text)) ? new Utf8String(text) : text;
  }

  /** Resets the iterator, as do `values`, `pairs` and `aliases`. */
  keys(): Value[] {
    this.rewind();
    const { slots, shape } = this;
    if (shape.magic !== undefined) return keysBehind(shape.magic);
    if (!shape.mayHaveUtf8) return listFrom(shape.keys, 0);
    const keys = sizedList<Value>(this.size);
    for (let i = 0, at = 0; i < slots.length; i++)
      if (slots[i] !== HOLE) keys[at++] = this.keyInSlot(i);
    return keys;
  }

  values(): Value[] {
    if (this.shape.magic !== undefined) return this.keys().map(this.get, this);
    this.rewind();
    return valuesOf(this.shape.holes === 0 ? this.slots : this.slots.filter(isFilled));
  }

  /** The values as variables. */
  aliases(): Item[] {
    if (this.shape.magic !== undefined) return this.keys().map(this.element, this);
    this.rewind();
    const { slots } = this;
    const aliases = sizedList<Item>(this.size);
    for (let i = 0, at = 0; i < slots.length; i++)
      if (slots[i] !== HOLE) aliases[at++] = this.elementInSlot(i);
    return aliases;
  }

  /** Key, value, key, value. */
  pairs(): Value[] {
    const { slots } = this;
    const pairs = sizedList<Value>(2 * (slots.length - this.shape.holes));
    if (this.shape.magic !== undefined)
      for (const key of this.keys()) pairs.push(key, this.get(key));
    this.rewind();
    for (let i = 0, at = 0; i < slots.length; i++) {
      if (slots[i] === HOLE) continue;
      pairs[at++] = this.keyInSlot(i);
      pairs[at++] = valueOf(slots[i]);
    }
    return pairs;
  }

  rewind(): void {
    if (this.extra !== undefined) this.extra.iterator = 0;
    this.shape.magic?.rewind();
  }

  /** The key for `each`, or undef at the end. */
  nextKey(): Value {
    if (this.shape.magic !== undefined) return this.shape.magic.nextKey();
    const extra = this.ensureExtra();
    while (extra.iterator < this.slots.length) {
      const slot = extra.iterator++;
      if (this.slots[slot] !== HOLE) return this.keyInSlot(slot);
    }
    extra.iterator = 0;
    return undefined;
  }

  /** Replaces the contents with a list of keys and values. */
  assign(pairs: Value[]): void {
    const old = this.slots;
    let next = 0;
    if (this.shape.magic !== undefined) {
      for (const value of pairs) mortal(value);
      this.shape.magic.clear();
    } else {
      // As far as the keys come in an order that has been seen before, none needs looking up.
      let shape = EMPTY_SHAPE;
      for (; next + 1 < pairs.length; next += 2) {
        const following = shape.knownAfter(pairs[next]);
        if (following === undefined) break;
        shape = following;
      }
      const slots = sizedList<Item>(next >> 1);
      for (let i = 0; i < slots.length; i++) slots[i] = retain(pairs[2 * i + 1]);
      this.shape = shape;
      this.slots = slots;
      if (this.extra !== undefined) this.extra.iterator = 0;
    }
    const replaced = this.slots !== old;
    for (; next < pairs.length; next += 2) {
      this.set(pairs[next], next + 1 < pairs.length ? pairs[next + 1] : undefined);
    }
    if (replaced) releaseSlots(old);
  }

  /** Fills an empty hash at one go, taking over `values`, if its keys have come in this order before. */
  fill(keys: Value[], values: Value[]): boolean {
    let shape: Shape | undefined = this.shape;
    if (shape !== EMPTY_SHAPE || keys.length !== values.length) return false;
    for (let i = 0; i < keys.length && shape !== undefined; i++) shape = shape.knownAfter(keys[i]);
    if (shape === undefined) return false;
    this.shape = shape;
    this.slots = retainAll(values);
    return true;
  }

  clear(): void {
    this.assign([]);
  }

  /** Puts magic in front of the contents, or with undefined takes it away again. */
  setMagic(magic: HashMagic | undefined): void {
    const old = this.shape.magic;
    if (magic === old) return;
    if (old === undefined) hiddenContents.set(this, retain(new PerlHash(this.shape, this.slots)));
    const shown = magic ? new PerlHash(new Shape([], false)) : this.behindMagic;
    this.shape = shown.shape;
    this.slots = shown.slots;
    if (magic) this.shape.magic = magic;
    old?.free?.();
  }

  /** The contents that the magic hides, as a plain hash. */
  get behindMagic(): PerlHash {
    return hiddenContents.get(this) ?? new PerlHash();
  }

  private removeAllMagic(): void {
    this.behindMagic.setMagic(undefined);
    this.setMagic(undefined);
  }

  dispose(): void {
    if (this.shape.magic !== undefined) this.removeAllMagic();
    const { slots } = this;
    if (slots.length === 0) return;
    this.shape = EMPTY_SHAPE;
    this.slots = NO_SLOTS;
    releaseSlots(slots);
  }
}

const hiddenContents = new WeakMap<PerlHash, PerlHash>();

function isFilled(item: Item): boolean {
  return item !== HOLE;
}

function keysBehind(magic: HashMagic): Value[] {
  const keys: Value[] = [];
  for (let key = magic.nextKey(); key !== undefined; key = magic.nextKey()) keys.push(key);
  return keys;
}

/** An element that is reached anew at each use, as one that is missing or behind magic must be. */
class StandIn implements ScalarMagic {
  constructor(
    private readonly hash: PerlHash,
    private readonly key: Value,
  ) {
    retain(key);
    retain(hash);
  }

  get(): Value {
    return this.hash.get(this.key);
  }

  set(_: Scalar, value: Value): void {
    this.hash.set(this.key, value);
  }

  standsFor(create: boolean): Scalar | undefined {
    const { hash, key } = this;
    return !hash.magic && (create || hash.exists(key)) ? hash.element(key) : undefined;
  }

  free(): void {
    release(this.key);
    release(this.hash);
  }
}

function releaseSlots(slots: Item[]): void {
  for (let i = 0; i < slots.length; i++) if (slots[i] !== HOLE) release(slots[i]);
}

/** A mortal hash from a list of keys and values. */
export function newHash(pairs: Value[] = []): PerlHash {
  const hash = mortal(new PerlHash());
  hash.assign(pairs);
  return hash;
}

/** The `rewind` and `nextKey` of a magical hash that can list its keys. */
export function iterationOver(listKeys: () => Value[]): Pick<HashMagic, 'rewind' | 'nextKey'> {
  let remaining: Value[] | undefined;
  return {
    rewind(): void {
      remaining = undefined;
    },
    nextKey(): Value {
      const key = (remaining ??= listKeys().reverse()).pop();
      if (key === undefined) remaining = undefined;
      return key;
    },
  };
}
