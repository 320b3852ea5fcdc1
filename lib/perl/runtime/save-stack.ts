// The save stack: what must be undone when the enclosing scope is left, in whatever way.

import { release } from '../values/counting.ts';
import type { GlobSlots } from '../values/glob.ts';
import { Scalar } from '../values/scalar.ts';
import { type Frame, interpreter } from './interpreter.ts';

/** A function to call, or two entries: a package scalar, and the slots that it goes back into. */
export const saveStack: ((() => void) | Scalar | GlobSlots)[] = [];

export function onScopeExit(undo: () => void): void {
  saveStack.push(undo);
}

/** Every `local $x`, and every loop over `$_`, needs a scalar for a moment. */
const spareScalars: Scalar[] = [];
const MAX_SPARE_SCALARS = 16;

/** An undefined scalar with one count. */
export function spareScalar(): Scalar {
  return spareScalars.pop() ?? new Scalar(undefined);
}

function restoreScalar(slots: GlobSlots, old: Scalar): void {
  const current = slots.scalar;
  const { value } = current;
  slots.scalar = old;
  if (current.refs !== 1 || current.flags !== 0 || spareScalars.length >= MAX_SPARE_SCALARS)
    return release(current);
  current.value = undefined;
  spareScalars.push(current);
  release(value);
}

/** Undoes all that was saved since `saveStack.length` was `mark`. */
export function restoreTo(mark: number): void {
  while (saveStack.length > mark) {
    const entry = saveStack.pop();
    if (typeof entry === 'function') entry();
    else restoreScalar(entry as GlobSlots, saveStack.pop() as Scalar);
  }
}

/**
 * Leaves every call above `frame`. Calls have no `finally` of their own, since V8 makes each
 * rethrow as dear as the throw: whoever catches an error or a jump tidies up for all of them.
 */
export function unwindTo(frame: Frame): void {
  while (interpreter.frame !== frame && interpreter.frame.parent !== undefined) {
    const top = interpreter.frame;
    restoreTo(top.saveMark);
    interpreter.frame = top.parent as Frame;
    interpreter.place = top.calledFrom;
    top.abandon();
  }
}
