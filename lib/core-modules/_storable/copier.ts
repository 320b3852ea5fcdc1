// `dclone` of plain data, copied directly rather than through an image.

import * as perl from '../../perl/api/index.ts';
import { type Item, PerlArray, PerlHash, Referent, Scalar } from '../../perl/api/index.ts';
import { depthLimit } from './format.ts';

const NOT_PLAIN = Symbol('not plain');

class Copier {
  private readonly copies = new Map<Referent, PerlArray | PerlHash>();
  private readonly objects: Referent[] = [];
  private readonly maxDepth = Math.min(
    depthLimit('recursion_limit'),
    depthLimit('recursion_limit_hash'),
  );
  private depth = 0;

  /** Blessing comes last, so that a copy which is given up runs no destructor. */
  copy(root: Referent): Referent | undefined {
    const copy = this.container(root);
    if (copy === NOT_PLAIN) {
      // The part that was made may hold cycles.
      for (const partial of this.copies.values()) partial.assign([]);
      return undefined;
    }
    for (const object of this.objects) {
      perl.bless(this.copies.get(object) as Referent, object.blessed as perl.Stash);
    }
    return copy;
  }

  private item(item: Item): Item | typeof NOT_PLAIN {
    if (typeof item !== 'object') return typeof item === 'boolean' ? NOT_PLAIN : item;
    if (item instanceof Scalar) {
      const isOwn = item.flags === 0 && item.refs === 1 && item.extra === undefined;
      return isOwn ? this.item(item.value) : NOT_PLAIN;
    }
    if (item instanceof perl.Utf8String) return item;
    const copy = item instanceof Referent ? this.container(item) : NOT_PLAIN;
    return copy === NOT_PLAIN ? copy : perl.retain(copy);
  }

  private container(source: Referent): Referent | typeof NOT_PLAIN {
    const known = this.copies.get(source);
    if (known !== undefined) return known;
    const isContainer = source instanceof PerlArray || source instanceof PerlHash;
    if (!isContainer || source.magic || ++this.depth > this.maxDepth) return NOT_PLAIN;
    if (source.blessed) {
      if (perl.findMethod(source.blessed, 'STORABLE_freeze')) return NOT_PLAIN;
      this.objects.push(source);
    }
    const copy = source instanceof PerlArray ? this.array(source) : this.hash(source);
    this.depth--;
    return copy;
  }

  private array(source: PerlArray): PerlArray | typeof NOT_PLAIN {
    const array = perl.newArray();
    this.copies.set(source, array);
    for (let i = source.head; i < source.items.length; i++) {
      const item = this.item(source.items[i]);
      if (item === NOT_PLAIN) return item;
      array.items.push(item);
    }
    return array;
  }

  private hash(source: PerlHash): PerlHash | typeof NOT_PLAIN {
    const { shape, slots } = source;
    const hash = perl.newHash();
    this.copies.set(source, hash);
    const keys = shape.shared ? undefined : source.keys();
    const copied = shape.shared ? slots.map((): Item => undefined) : hash.slots;
    if (shape.shared) [hash.shape, hash.slots] = [shape, copied];
    for (let slot = 0, count = 0; slot < slots.length; slot++) {
      if (slots[slot] === perl.HOLE) continue;
      const item = this.item(slots[slot]);
      if (item === NOT_PLAIN) return item;
      if (keys) hash.place(keys[count++], item);
      else copied[slot] = item;
    }
    return hash;
  }
}

/** Gives undefined for a structure with anything but arrays, hashes, strings and numbers. */
export function copyPlainData(root: Referent): Referent | undefined {
  return new Copier().copy(root);
}
