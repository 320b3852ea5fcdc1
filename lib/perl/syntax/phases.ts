// Running code while the parse is under way.

import { noteHintHash, writableHintHash } from '../runtime/compiling.ts';
import { enterFrame, leaveFrame } from '../runtime/errors.ts';
import { Frame, FrameKind, interpreter } from '../runtime/interpreter.ts';
import { globIn } from '../runtime/symbols.ts';
import { Code, Context, nativeBody } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import { compilation, syncLine } from './compilation.ts';
import { compilerHooks, type Phase } from './compiler-hooks.ts';
import { failAfterQueued } from './diagnostics.ts';
import { currentPackage } from './pragmas.ts';
import type { Unit } from './unit.ts';

export function isPhase(name: string): name is Phase {
  return /^(?:BEGIN|END|INIT|CHECK|UNITCHECK)$/.test(name);
}

function runBegin(code: Code): void {
  const { errors } = compilation;
  // Perl comes upon barewords only after it has decided that the block is safe, and then skips it.
  if (errors.length > 0 && errors.length === compilation.lastUnitBarewords) return;
  if (errors.length > 0) failAfterQueued('BEGIN not safe after errors--compilation aborted');
  syncLine();
  // As in perl, the block leaves its glob behind, so a package that has had one is not empty.
  if (code.home) globIn(code.home, 'BEGIN').mentions = 2;
  writableHintHash();
  compilerHooks.addPhaseBlock('BEGIN', code);
  noteHintHash();
}

/** Runs a BEGIN block, or hands over another phase's. */
export function addPhaseBlock(phase: Phase, unit: Unit, home = currentPackage()): void {
  if (phase !== 'BEGIN' && compilation.errors.length > 0) return;
  const code = retain(new Code(home, phase));
  unit.code = code;
  compilerHooks.defineBody(code, unit);
  if (phase === 'BEGIN') return runBegin(code);
  syncLine();
  compilerHooks.addPhaseBlock(phase, code);
}

/** Runs an action as a BEGIN block would, so that it fails in the same words. */
export function runAtCompileTime(action: () => void): void {
  const code = retain(new Code(currentPackage(), 'BEGIN'));
  code.setBody(
    nativeBody(() => {
      // Attribute handlers count on `caller` showing the block.
      const frame = new Frame(FrameKind.Sub, interpreter.frame.pad, interpreter.statement);
      enterFrame(frame, Context.Void, false).code = code;
      action();
      leaveFrame(frame);
    }),
  );
  runBegin(code);
}
