// BEGIN, UNITCHECK, CHECK, INIT and END blocks.

import { callCode } from '../runtime/calls.ts';
import { compiling, recordStatement } from '../runtime/compiling.ts';
import { toCode } from '../runtime/dereference.ts';
import { endBlocks } from '../runtime/end-blocks.ts';
import { attempt, dieWith, located, setEvalError } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { behindBarrier } from '../runtime/objects.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { Phase } from '../syntax/compiler-hooks.ts';
import { type Code, Context } from '../values/code.ts';
import { concatenate, toStringValue } from '../values/convert.ts';
import { freeTemps, release, retain, temps } from '../values/counting.ts';

/** Each in the order that it will run. */
export const phaseBlocks: Record<Exclude<Phase, 'BEGIN' | 'END'>, Code[]> = {
  UNITCHECK: [],
  CHECK: [],
  INIT: [],
};

function runBlock(phase: Phase, code: Code): void {
  const { statement } = interpreter;
  const floor = temps.length;
  // Frames keep their calling statement, and `compiling` does not keep still.
  const record = statement === compiling ? recordStatement(compiling.line) : statement;
  interpreter.statement = record;
  const error = attempt(() => {
    // Only the barrier, which `caller` does not show, keeps `compiling`: that is how `$^S` knows.
    interpreter.statement = statement;
    return behindBarrier(() => {
      interpreter.statement = record;
      return callCode(code, [], Context.Void);
    });
  });
  interpreter.statement = statement;
  release(code);
  if (error) {
    const outcome = phase === 'BEGIN' ? 'compilation aborted' : 'call queue aborted';
    dieWith(located(concatenate(toStringValue(error.value), `${phase} failed--${outcome}`)));
  }
  if (phase === 'BEGIN') setEvalError('');
  freeTemps(floor);
}

export function addPhaseBlock(phase: Phase, code: Code): void {
  if (phase === 'BEGIN') return runBlock(phase, code);
  if (phase === 'END') {
    endBlocks.unshiftAll([code]);
    return release(code);
  }
  const isLate =
    interpreter.phase !== 'START' && (phase === 'CHECK' || interpreter.phase !== 'CHECK');
  if (isLate && (phase === 'CHECK' || (phase === 'INIT' && interpreter.phase !== 'INIT'))) {
    return warnIf('void', `Too late to run ${phase} block`);
  }
  if (phase === 'INIT') phaseBlocks.INIT.push(code);
  else phaseBlocks[phase].unshift(code);
}

export function runEndBlocks(): void {
  while (endBlocks.length > 0) {
    const floor = temps.length;
    const code = retain(toCode(endBlocks.shift()));
    freeTemps(floor);
    runBlock('END', code);
  }
}

export function runPhaseBlocks(phase: keyof typeof phaseBlocks, queue = phaseBlocks[phase]): void {
  for (let code; (code = queue.shift());) runBlock(phase, code);
}
