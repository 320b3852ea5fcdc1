// Under `$^P`, source is kept in `@{"_<FILE"}` for debuggers and profilers (perldebguts).

import { mainStash } from '../runtime/interpreter.ts';
import { globIn } from '../runtime/symbols.ts';
import { toInteger } from '../values/convert.ts';
import { stringOf } from '../values/value.ts';
import { compilation } from './compilation.ts';

const enum Debugging {
  Lines = 0x2,
  SaveSource = 0x400,
  KeepEvalsWithoutSubs = 0x800,
  KeepFailedEvals = 0x1000,
}

function debuggingFlags(): number {
  const flags = toInteger(mainStash.symbols.get('\x10')?.scalar.get() ?? 0);
  return flags & (Debugging.Lines | Debugging.SaveSource) ? flags : 0;
}

/** Saves `text` as the lines of `file` from `firstLine` on. */
export function saveLines(file: string, text: string, firstLine: number): void {
  if (debuggingFlags() === 0) return;
  const glob = globIn(mainStash, `_<${file}`);
  glob.scalar.set(stringOf(file));
  const lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  lines.forEach((line, index) => glob.array.set(firstLine + index, stringOf(line)));
}

/** An eval's lines go again unless a sub may still run them, or `$^P` asks for more. */
export function dropEvalLines(succeeded: boolean): void {
  const wanted = succeeded ? Debugging.KeepEvalsWithoutSubs : Debugging.KeepFailedEvals;
  const flags = debuggingFlags();
  if (flags === 0 || flags & wanted || compilation.hasSubs) return;
  mainStash.delete(`_<${compilation.options.file}`);
}
