// The call stack as `caller` shows it.

import { ArrayFlag } from '../values/array.ts';
import { type Code, Context } from '../values/code.ts';
import { newHash } from '../values/hash.ts';
import { stringOf, type Value } from '../values/value.ts';
import { compiling } from './compiling.ts';
import { die } from './errors.ts';
import { type Frame, FrameKind, interpreter } from './interpreter.ts';
import { hintPairsOf } from './statement.ts';
import { ensureGlob } from './symbols.ts';
import { reportedWarningBits } from './warnings.ts';

export function isVisibleFrame({ kind }: Frame): boolean {
  return kind > FrameKind.Main && kind < FrameKind.Try;
}

/** The frame that `caller(level)` describes, in the Perl code now running. */
export function callerFrame(level: number): Frame | undefined {
  let remaining = level;
  for (let frame = interpreter.frame; frame.parent !== undefined; frame = frame.parent) {
    if (isVisibleFrame(frame) && remaining-- === 0) return frame;
  }
  return undefined;
}

/** What `wantarray` gives for a context. */
export function contextValue(context: Context): Value {
  if (context === Context.Void) return undefined;
  return context === Context.List || context === Context.ListLvalue;
}

/** An anonymous sub goes by the name that `local *__ANON__ = 'name'` gives it. */
export function calledName(code: Code): string {
  const alias = code.name === '__ANON__' ? code.home?.symbols.get('__ANON__') : undefined;
  return (alias?.slots.owner ?? code).fullName;
}

/** Package, file and line. */
export function describeCallSite({ caller }: Frame): Value[] {
  return [caller.stash.nameValue, stringOf(caller.file), caller.line];
}

/** All that `caller(N)` gives in list context. */
export function describeFrame(frame: Frame): Value[] {
  const { caller, code, source, kind } = frame;
  const isSub = kind === FrameKind.Sub;
  if (frame.args && interpreter.statement.stash.name === 'DB') {
    const array = ensureGlob('DB::args').array;
    if (array.magic) die('Cannot set tied @DB::args');
    array.replaceItems([]);
    array.items = frame.passedItems();
    array.flags |= ArrayFlag.Borrowed;
  }
  return [
    caller.stash.nameValue,
    stringOf(caller.file),
    caller.line,
    isSub && code ? stringOf(calledName(code)) : '(eval)',
    isSub ? frame.args !== undefined : 0,
    contextValue(frame.context),
    source,
    source === undefined ? undefined : kind === FrameKind.File,
    caller.hints,
    reportedWarningBits(caller),
    caller.hintHash && newHash(hintPairsOf(caller.hintHash)),
  ];
}

/** Whether an error would be caught: `$^S`, which is undef while code is being compiled. */
export function evalState(): Value {
  if (interpreter.statement === compiling) return undefined;
  for (let frame: Frame | undefined = interpreter.frame; frame; frame = frame.parent) {
    if (frame.caller === compiling && !frame.catches) return undefined;
    if (frame.catches) return 1;
  }
  return interpreter.phase === 'START' ? undefined : 0;
}
