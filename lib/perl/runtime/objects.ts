// Blessing, DESTROY and global destruction.

import { PerlArray } from '../values/array.ts';
import { type Code, Context } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { freeTemps, type Item, temps } from '../values/counting.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar, ScalarFlag, ScalarRef } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { freeing, Referent, type Value } from '../values/value.ts';
import { callCode, findMethodOrAutoload } from './calls.ts';
import { attempt, die, enterFrame, leaveFrame, warn } from './errors.ts';
import { Frame, FrameKind, interpreter } from './interpreter.ts';
import { classCache, findMethod } from './mro.ts';
import { ensureStash } from './symbols.ts';
import { isWarningOn } from './warnings.ts';

/** Live objects whose class has had a destructor, oldest first, for global destruction. */
const destructible = new Set<Referent>();

/** DESTROY, or the AUTOLOAD that may stand in for it. */
function destructorOf(stash: Stash): Code | null {
  const cache = classCache(stash);
  if (cache.destructor !== undefined) return cache.destructor;
  const method = findMethod(stash, 'DESTROY') ?? findMethod(stash, 'AUTOLOAD');
  return (cache.destructor = method && !method.constant && !method.body?.isEmpty ? method : null);
}

export function bless<T extends Referent>(referent: T, into: Stash | string): T {
  const stash = typeof into === 'string' ? ensureStash(into) : into;
  const wasListed = referent.blessed?.hasHadDestructor;
  referent.blessed = stash;
  stash.hasObjects = true;
  if ((stash.hasHadDestructor ||= destructorOf(stash) !== null)) destructible.add(referent);
  else if (wasListed) destructible.delete(referent);
  return referent;
}

/** What `ref` gives. */
export function refName(value: Value): string {
  if (!(value instanceof Referent)) return '';
  return value.blessed ? value.blessed.displayName : value.type;
}

/** The class of an object, by name. */
export function blessedName(value: Value): string | undefined {
  return value instanceof Referent ? value.blessed?.displayName : undefined;
}

/** Runs `action` where no `goto` or loop exit may get out of it. */
export function behindBarrier<T>(action: () => T): T {
  const frame = new Frame(FrameKind.Barrier, interpreter.frame.pad, interpreter.statement);
  enterFrame(frame, Context.Void, false);
  const result = action();
  leaveFrame(frame);
  return result;
}

export function destroy(object: Referent): void {
  let stash: Stash | undefined;
  // A destructor may bless the object into another class, whose destructor then runs too.
  while (object.blessed !== stash && (stash = object.blessed)) {
    if (stash.hasHadDestructor) destructible.delete(object);
    if (destructorOf(stash) === null) return;
    const method = findMethodOrAutoload(stash, 'DESTROY');
    if (method?.body && !method.constant) runDestructor(method, object);
    if (object.blessed === stash && object.isAlive() && interpreter.phase !== 'DESTRUCT') {
      bless(object, stash);
    }
  }
}

function runDestructor(method: Code, object: Referent): void {
  const { op } = interpreter;
  const { depth, postponed } = freeing;
  const floor = temps.length;
  const self = new Scalar(object);
  self.flags = ScalarFlag.ReadOnly;
  object.refs++;
  // What the destructor frees must be gone before it goes on, whatever is being freed around it.
  freeing.depth = 0;
  if (postponed.length > 0) freeing.postponed = [];
  const error = attempt(() => behindBarrier(() => callCode(method, [self], Context.Void)));
  // Whether it warns is up to the code that died.
  if (error && isWarningOn('misc', error.statement)) warn(`\t(in cleanup) ${toText(error.value)}`);
  freeTemps(floor);
  freeing.depth = depth;
  freeing.postponed = postponed;
  interpreter.op = op;
  if (self.refs === 1) object.refs--;
  else self.refs--;
}

/** In perl no reference outlives its object, so destructors test a field before they use it. */
function forgetDestroyed(object: Referent, destroyed: Set<Value>): void {
  if (object instanceof PerlHash && object.magic === undefined) {
    object.slots.forEach((item, slot) => {
      if (holdsOneOf(item, destroyed)) object.elementInSlot(slot).setPlain(undefined);
    });
  } else if (object instanceof PerlArray && object.magic === undefined) {
    for (let index = 0; index < object.length; index++) {
      const item = object.items[object.head + index];
      if (holdsOneOf(item, destroyed)) object.element(index).setPlain(undefined);
    }
  }
}

function holdsOneOf(item: Item, values: Set<Value>): boolean {
  return values.has(item instanceof Scalar ? item.value : item);
}

/** Calls DESTROY on every object that is still alive as the program ends. */
export function destroyRemainingObjects(): void {
  const destroyed = new Set<Value>();
  for (const object of destructible) {
    // Emptying its fields may let go of the last hold on it.
    object.refs++;
    forgetDestroyed(object, destroyed);
    destroyed.add(object);
    destroy(object);
    destructible.delete(object);
    object.blessed = undefined;
  }
}

/** The operator `bless`. */
export function blessValue(value: Value, stash: Stash): Value {
  if (!(value instanceof Referent)) die("Can't bless non-reference value");
  if (stash.isFreed) die('Attempt to bless into a freed package');
  if (value instanceof ScalarRef && value.target.readOnly) {
    die('Modification of a read-only value attempted');
  }
  return bless(value, stash);
}
