// Under `$^P`, source is kept in `@{"_<FILE"}` for debuggers and profilers (perldebguts).

import { compiling } from '../runtime/compiling.ts';
import { mainStash } from '../runtime/interpreter.ts';
import { ensureGlob, globIn } from '../runtime/symbols.ts';
import type { Code } from '../values/code.ts';
import { toInteger } from '../values/convert.ts';
import { stringOf } from '../values/value.ts';
import { compilation } from './compilation.ts';
import { input } from './input.ts';

const enum Debugging {
  Lines = 0x2,
  SubLines = 0x10,
  NameAnonymousSubs = 0x200,
  SaveSource = 0x400,
  KeepEvalsWithoutSubs = 0x800,
  KeepFailedEvals = 0x1000,
}

function allFlags(): number {
  const glob = mainStash.symbols.get('\x10');
  return glob ? toInteger(glob.scalar.get() ?? 0) : 0;
}

/** Enters the sub that has just been read in `%DB::sub`. */
export function noteSubLines(code: Code, firstLine: number): void {
  if ((allFlags() & Debugging.SubLines) === 0) return;
  const lines = stringOf(`${compiling.file}:${firstLine}-${input.line}`);
  ensureGlob('DB::sub').hash.set(stringOf(code.fullName), lines);
}

export function describeAnonymousSub(code: Code, firstLine: number): void {
  if ((allFlags() & Debugging.NameAnonymousSubs) === 0) return;
  code.name = `__ANON__[${compiling.file}:${input.line}]`;
  noteSubLines(code, firstLine);
}

function debuggingFlags(): number {
  const flags = allFlags();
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
