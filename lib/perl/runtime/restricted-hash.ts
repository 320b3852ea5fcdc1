// Restricted hashes (Hash::Util, fields): the set of keys is fixed, though not all need be present.

import { toText } from '../values/convert.ts';
import { type HashMagic, type PerlHash } from '../values/hash.ts';
import { Scalar } from '../values/scalar.ts';
import { stringOf, type Value } from '../values/value.ts';
import { die } from './errors.ts';

class Restriction implements HashMagic {
  /** Keys that are allowed but absent. */
  readonly placeholders = new Set<string>();

  constructor(private readonly hash: PerlHash) {}

  /** The contents, once the key is known to be allowed. */
  private allowing(key: Value, verb = 'access', preposition = 'in'): PerlHash {
    const contents = this.hash.behindMagic;
    if (contents.exists(key) || this.placeholders.has(toText(key))) return contents;
    die(`Attempt to ${verb} disallowed key '${toText(key)}' ${preposition} a restricted hash`);
  }

  private isLocked(key: Value): boolean {
    const { shape, slots } = this.hash.behindMagic;
    const item = slots[shape.index.get(toText(key)) ?? slots.length];
    return item instanceof Scalar && item.readOnly;
  }

  fetch(key: Value): Value {
    return this.allowing(key).get(key);
  }

  store(key: Value, value: Value): void {
    this.element(key).set(value);
  }

  element(key: Value): Scalar {
    const element = this.allowing(key).element(key);
    this.placeholders.delete(toText(key));
    return element;
  }

  exists(key: Value): boolean {
    return this.hash.behindMagic.exists(key);
  }

  delete(key: Value): Value {
    const contents = this.allowing(key, 'delete', 'from');
    if (this.isLocked(key)) {
      die(`Attempt to delete readonly key '${toText(key)}' from a restricted hash`);
    }
    this.placeholders.add(toText(key));
    return contents.delete(key);
  }

  clear(): void {
    for (const key of this.hash.behindMagic.keys()) this.delete(key);
  }

  rewind(): void {
    this.hash.behindMagic.rewind();
  }

  nextKey(): Value {
    return this.hash.behindMagic.nextKey();
  }
}

export function isRestricted(hash: PerlHash): boolean {
  return hash.magic instanceof Restriction;
}

/** A hash with other magic, such as a tie, is left as it is. */
export function setRestricted(hash: PerlHash, on: boolean): void {
  if (on ? hash.magic === undefined : isRestricted(hash)) {
    hash.setMagic(on ? new Restriction(hash) : undefined);
  }
}

/** The keys that are allowed but absent. */
export function placeholderKeys({ magic }: PerlHash): Value[] {
  return magic instanceof Restriction ? [...magic.placeholders].map((key) => stringOf(key)) : [];
}

export function clearPlaceholders({ magic }: PerlHash): void {
  if (magic instanceof Restriction) magic.placeholders.clear();
}
