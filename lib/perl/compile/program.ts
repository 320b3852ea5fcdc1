// The life of the main program: compiling, running, END blocks and global destruction.

import { compiling } from '../runtime/compiling.ts';
import {
  asPerlError,
  dieWith,
  enterFrame,
  ExitRequest,
  type PerlError,
} from '../runtime/errors.ts';
import { FrameKind, type GlobalPhase, interpreter, mainStash } from '../runtime/interpreter.ts';
import { runtimeHooks } from '../runtime/interpreter.ts';
import { destroyRemainingObjects } from '../runtime/objects.ts';
import { restoreTo, unwindTo } from '../runtime/save-stack.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { StatementRecord } from '../runtime/statement.ts';
import { CompileError, type ParseOptions, warnAboutNamesUsedOnce } from '../syntax/parse.ts';
import type { Unit } from '../syntax/unit.ts';
import { concatenate, toBoolean, toStringValue } from '../values/convert.ts';
import { freeTemps } from '../values/counting.ts';
import { stringOf, type Value } from '../values/value.ts';
import { runEndBlocks, runPhaseBlocks } from './phases.ts';
import { UnitFrame } from './frames.ts';
import { compileMain, freshState, parseSource } from './units.ts';

export { startInterpreter } from './setup.ts';

export interface Program extends Pick<
  ParseOptions,
  'source' | 'file' | 'prelude' | 'epilogue' | 'readLine'
> {
  /** The file that the source was read from, which `DATA` may reopen. */
  path?: string;
  /** -c. */
  checkOnly?: boolean;
}

/** Runs one stage, and gives false if it died or called `exit`, leaving the status in `$?`. */
export function runStage(stage: () => void): boolean {
  const bottom = interpreter.frame;
  try {
    stage();
    return true;
  } catch (thrown) {
    if (thrown instanceof ExitRequest) interpreter.childStatus = thrown.status & 0xffff;
    else reportDeath(asPerlError(thrown));
    runStage(() => {
      unwindTo(bottom);
      restoreTo(0);
      freeTemps(0);
    });
    return false;
  }
}

function reportDeath({ value }: PerlError): void {
  const status = interpreter.errno & 255 || (interpreter.childStatus >> 8) & 255 || 255;
  runStage(() => runtimeHooks.writeError(toStringValue(value)));
  interpreter.childStatus = status;
}

/** `$SIG{__DIE__}` is called as part of the compilation, from where that ended. */
function dieCompiling({ place }: CompileError, message: Value): never {
  const { statement } = interpreter;
  const { file, line } = compiling;
  interpreter.statement = Object.assign(compiling, place);
  try {
    dieWith(message);
  } finally {
    Object.assign(compiling, { file, line });
    interpreter.statement = statement;
  }
}

function parseProgram(program: Program): Unit {
  try {
    const unit = parseSource({ ...program, kind: 'main' }, freshState(mainStash), program.path);
    warnAboutNamesUsedOnce();
    return unit;
  } catch (thrown) {
    if (!(thrown instanceof CompileError)) throw thrown;
    const { file, checkOnly } = program;
    const tail = checkOnly
      ? `${file} had compilation errors.\n`
      : `Execution of ${file} aborted due to compilation errors.\n`;
    dieCompiling(thrown, concatenate(toStringValue(thrown.value), stringOf(tail)));
  }
}

function enterPhase(phase: GlobalPhase): void {
  const { file } = interpreter.statement;
  interpreter.phase = phase;
  interpreter.statement = new StatementRecord(file, 0, mainStash, 0, undefined, undefined);
}

function runMain(unit: Unit | undefined): void {
  enterPhase('INIT');
  runPhaseBlocks('INIT');
  if (!unit) return;
  enterPhase('RUN');
  const bottom = interpreter.frame;
  const frame = new UnitFrame(FrameKind.Main, unit, unit.pad, undefined);
  enterFrame(frame, 0, false);
  compileMain(unit)(frame);
  interpreter.frame = bottom;
  interpreter.childStatus = 0;
}

/** Runs END blocks and destructors, closes the handles, and gives the exit status. */
export function finishProgram(runsEndBlocks = true): number {
  enterPhase('END');
  if (runsEndBlocks) while (!runStage(runEndBlocks));
  enterPhase('DESTRUCT');
  while (!runStage(destroyRemainingObjects));
  let flushed = true;
  runStage(() => (flushed = runtimeHooks.finishIo()));
  return interpreter.childStatus & 255 || (flushed ? 0 : 1);
}

/** Gives the exit status. `startInterpreter` comes first. */
export function runProgram(program: Program): number {
  let unit: Unit | undefined;
  // As in perl, `exit 0` before the program starts ends only the block that called it.
  let failure = runStage(() => (unit = parseProgram(program))) ? 0 : interpreter.childStatus;
  for (const phase of ['UNITCHECK', 'CHECK'] as const) {
    if (phase === 'CHECK') enterPhase(phase);
    while (!runStage(() => runPhaseBlocks(phase))) failure ||= interpreter.childStatus;
  }
  // A BEGIN block may have set `$^C`.
  const checksOnly = program.checkOnly || toBoolean(specialGlob('^C').scalar.get());
  if (failure !== 0) {
    interpreter.childStatus = failure;
  } else if (checksOnly) {
    runtimeHooks.writeError(stringOf(`${program.file} syntax OK\n`));
    interpreter.childStatus = 0;
  } else {
    runStage(() => runMain(unit));
  }
  return finishProgram(!checksOnly);
}
