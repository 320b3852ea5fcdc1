// `local`, in each of its forms. Each puts what undoes it on the save stack.

import { PerlArray } from '../values/array.ts';
import { toText } from '../values/convert.ts';
import { freeTemps, release, retain, temps } from '../values/counting.ts';
import { type Glob, GlobSlots } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { HOLE, READ_ONLY_MESSAGE, Scalar, ScalarFlag } from '../values/scalar.ts';
import { Stash } from '../values/stash.ts';
import type { Value } from '../values/value.ts';
import { die } from './errors.ts';
import { onScopeExit, saveStack, spareScalar } from './save-stack.ts';
import { globIn, underscore, newStash } from './symbols.ts';

/** Makes a package scalar an alias, as `foreach` does with `$_`. Takes over a count on `scalar`. */
export function aliasLocally(glob: Glob, scalar: Scalar = spareScalar()): Scalar {
  const { slots } = glob;
  saveStack.push(slots.scalar, slots);
  return (slots.scalar = scalar);
}

/** `assigning` says that a value follows at once, so a magical variable need not see undef. */
export function localizeScalar(glob: Glob, assigning = false): Scalar {
  const { scalar } = glob.slots;
  const isPlain = (scalar.flags & ScalarFlag.Magic) === 0 || glob.slots === underscore.slots;
  return isPlain ? aliasLocally(glob) : localizeMagicScalar(scalar, assigning);
}

function localizeMagicScalar(scalar: Scalar, assigning: boolean): Scalar {
  if (scalar.readOnly) die(READ_ONLY_MESSAGE);
  const { magic } = scalar;
  if (magic?.localize) {
    onScopeExit(magic.localize(scalar));
    return scalar;
  }
  const old = retain(scalar.get());
  if (!assigning) scalar.set(undefined);
  onScopeExit(() => {
    scalar.set(old);
    release(old);
  });
  return scalar;
}

export function localizeArray(glob: Glob): PerlArray {
  const old = retain(glob.array);
  const { slots } = glob;
  onScopeExit(() => {
    const current = glob.swapSlots(slots);
    glob.setArray(old);
    glob.swapSlots(current);
    release(old);
  });
  return glob.setArray(new PerlArray([]));
}

export function localizeHash(glob: Glob): PerlHash {
  const old = retain(glob.hash);
  const { slots } = glob;
  // `%ENV` and `%SIG` stand for the process's own state, so it is their contents that change.
  if (old.magic?.localizesContents) {
    const pairs = old.pairs().map(retain);
    onScopeExit(() => {
      old.assign(pairs);
      [...pairs, old].forEach(release);
    });
    old.clear();
    return old;
  }
  onScopeExit(() => {
    const current = glob.swapSlots(slots);
    glob.setHash(old);
    glob.swapSlots(current);
    release(old);
  });
  return glob.setHash(old instanceof Stash ? newStash(old.name) : new PerlHash());
}

export function localizeGlob(glob: Glob): Glob {
  const old = retain(glob).swapSlots(new GlobSlots(glob));
  onScopeExit(() => {
    glob.swapSlots(old).release();
    release(glob);
  });
  return glob;
}

/** `local *name = REFERENCE` leaves the other slots as they were. */
export function localizeGlobKeepingSlots(glob: Glob): Glob {
  const array = glob.existingArray();
  const { scalar, hash, code, io, format } = glob.slots;
  const held = { scalar, array, hash, code, io, format };
  Object.values(held).forEach(retain);
  Object.assign(localizeGlob(glob).slots, held);
  glob.isIntroduced = true;

  return glob;
}

/** Saves an element of a magical container, through its own methods. */
function saveByValue<Key extends Value>(
  container: {
    exists(key: Key): boolean;
    get(key: Key): Value;
    set(key: Key, value: Value): void;
    delete(key: Key): Value;
  },
  key: Key,
  canDelete: boolean,
): void {
  const existed = !canDelete || container.exists(key);
  const old = retain(existed ? container.get(key) : undefined);
  onScopeExit(() => {
    if (existed) container.set(key, old);
    else container.delete(key);
    release(old);
  });
}

/** A deleted value would otherwise last until the end of the statement. */
function removeAtOnce(remove: () => Value): void {
  const floor = temps.length;
  remove();
  freeTemps(floor);
}

export function localizeHashElement(hash: PerlHash, key: Value, assigning = false): Scalar {
  if (hash instanceof Stash && hash.exists(key)) {
    localizeGlob(globIn(hash, toText(key)));
    return hash.element(key);
  }
  retain(hash);
  if (hash.magic) {
    onScopeExit(() => release(hash));
    saveByValue(hash, key, hash.magic.canDelete?.() ?? true);
    if (!assigning && !hash.magic.canDelete) hash.set(key, undefined);
    return hash.element(key);
  }
  const old = hash.exists(key) ? retain(hash.slots[hash.ensureSlot(key)]) : HOLE;
  const fresh = new Scalar(undefined);
  hash.place(key, fresh);
  onScopeExit(() => {
    if (old === HOLE) removeAtOnce(() => hash.delete(key));
    else if (hash.magic) release(old);
    else hash.place(key, old);
    release(hash);
  });
  return fresh;
}

export function localizeArrayElement(array: PerlArray, index: number): Scalar {
  const position = index < 0 ? index + array.length : index;
  if (position < 0) return array.element(index);
  retain(array);
  if (array.magic) {
    onScopeExit(() => release(array));
    saveByValue(array, position, array.magic.canDelete?.() ?? true);
    return array.element(position);
  }
  const old = array.exists(position) ? retain(array.element(position)) : HOLE;
  const fresh = new Scalar(undefined);
  array.place(position, fresh);
  onScopeExit(() => {
    if (old === HOLE) removeAtOnce(() => array.delete(position));
    else array.place(position, old);
    release(array);
  });
  return fresh;
}
