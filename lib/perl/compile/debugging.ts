// The hook that `-d:Module` relies on: `DB::DB` is called before each statement.

import { callCode } from '../runtime/calls.ts';
import { interpreter, mainStash } from '../runtime/interpreter.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import { findCode, findGlob } from '../runtime/symbols.ts';
import { Context } from '../values/code.ts';
import { toBoolean, toInteger } from '../values/convert.ts';

/** The bit of `$^P` for line-by-line debugging. */
const DEBUG_LINES = 2;

export function isDebugging({ stash }: StatementRecord): boolean {
  const flags = mainStash.symbols.get('\x10')?.scalar.get();
  return flags !== undefined && (toInteger(flags) & DEBUG_LINES) !== 0 && stash.name !== 'DB';
}

export function stepDebugger(): void {
  const isOn = ['single', 'trace', 'signal'].some((name) =>
    toBoolean(findGlob(`DB::${name}`)?.scalar.get()),
  );
  const hook = isOn ? findCode('DB::DB') : undefined;
  if (!hook) return;
  for (let frame = interpreter.frame; frame.parent; frame = frame.parent)
    if (frame.code === hook) return;
  callCode(hook, [], Context.Void);
}
