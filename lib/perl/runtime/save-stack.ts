// The save stack: what must be undone when the enclosing scope is left, in whatever way.

import { type Frame, interpreter } from './interpreter.ts';

export const saveStack: (() => void)[] = [];

export function onScopeExit(undo: () => void): void {
  saveStack.push(undo);
}

/** Undoes all that was saved since `saveStack.length` was `mark`. */
export function restoreTo(mark: number): void {
  while (saveStack.length > mark) (saveStack.pop() as () => void)();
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
    interpreter.statement = top.caller;
    top.abandon();
  }
}
