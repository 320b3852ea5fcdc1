// Steps that run something else and come back: recursion and code blocks.

import { regexHooks } from '../hooks.ts';
import { Match } from '../match.ts';
import type { Regex } from '../regex.ts';
import { BYTE_SUBJECT, characterKind } from '../subject.ts';
import type { Call, Code } from '../tree.ts';
import {
  CALL_FRAME,
  FAILED,
  groupRegister,
  LAST_CLOSED,
  LAST_MARK,
  LAST_PAREN,
  LAST_RESULT,
  LOCAL_LEVEL,
  type Machine,
  MATCH_START,
  MATCHED,
  type Step,
} from './machine.ts';
import type { Program } from './program.ts';
import type { Mark } from './verbs.ts';

export interface CallFrame {
  group: number;
  returnTo: number;
  changed: number[];
  /** The values of the `changed` registers: what a call captures is forgotten when it returns. */
  saved: number[];
}

/** How many (??{ }) may nest without consuming anything. */
const IDLE_NESTING_LIMIT = 1000;

export function callStep(program: Program, { group, target }: Call, next: Step): Step {
  const { entry, calledAt, changed } = program.subroutine(group, target!);
  const returnTo = program.label(next);
  return (machine, at) => {
    const { registers } = machine;
    if (registers[calledAt] === at) regexHooks.die('Infinite recursion in regex');
    const saved = new Array<number>(changed.length);
    for (let i = 0; i < changed.length; i++) saved[i] = registers[changed[i]];
    const frame: CallFrame = { group, returnTo, changed, saved };
    machine.set(calledAt, at);
    machine.set(CALL_FRAME, machine.hold(frame));
    machine.position = at;
    return entry;
  };
}

export function returnFromCall(machine: Machine, at: number): number {
  const { changed, saved, returnTo } = machine.held<CallFrame>(CALL_FRAME)!;
  const { registers } = machine;
  for (let i = 0; i < saved.length; i++) {
    if (registers[changed[i]] !== saved[i]) machine.set(changed[i], saved[i]);
  }
  machine.position = at;
  return returnTo;
}

/** The match as it stands, ending at `at`. */
export function snapshot(machine: Machine, regex: Regex, at: number): Match {
  const { registers } = machine;
  const start = registers[MATCH_START];
  const match = new Match(regex, machine.text, machine.utf8, start, at);
  const offsets = [start, at];
  for (let group = 1; group <= regex.groupCount; group++) {
    const register = groupRegister(group);
    const end = registers[register + 1];
    offsets.push(end < 0 ? -1 : registers[register], end);
  }
  match.details = {
    offsets,
    lastParen: registers[LAST_PAREN],
    lastClosed: registers[LAST_CLOSED],
    codeResult: machine.held(LAST_RESULT),
    mark: machine.held<Mark>(LAST_MARK)?.name,
  };
  return match;
}

/** Runs a block. What abandoned paths localised is undone first, and what it localises stays. */
export function runCode<T>(machine: Machine, run: (lastResult: unknown) => T): T {
  regexHooks.unwindLocals(machine.registers[LOCAL_LEVEL]);
  const result = run(machine.held(LAST_RESULT));
  machine.set(LOCAL_LEVEL, regexHooks.localLevel());
  return result;
}

export function codeStep({ regex }: Program, { index }: Code, next: Step): Step {
  return (machine, at) => {
    const match = snapshot(machine, regex, at);
    const result = runCode(machine, (last) => machine.code!.evaluate(index, match, last));
    machine.set(LAST_RESULT, machine.hold(result));
    return next(machine, at);
  };
}

/** (??{ }) runs its pattern on a machine of its own, kept so that it can be backtracked into. */
export function postponedStep(program: Program, { index, modifiers }: Code, next: Step): Step {
  const proceed = (machine: Machine, slot: number, outcome: number): number => {
    const inner = machine.objects[slot] as Machine;
    const result = inner.run(outcome);
    machine.restartAt = Math.max(machine.restartAt, inner.restartAt);
    if (result !== MATCHED) return result;
    if (inner.choiceTop > 0) machine.push(retry, 0, slot);
    machine.set(LOCAL_LEVEL, inner.registers[LOCAL_LEVEL]);
    for (const register of [LAST_RESULT, LAST_MARK]) {
      if (inner.registers[register] >= 0) machine.set(register, machine.hold(inner.held(register)));
    }
    return next(machine, inner.position);
  };
  const retry = program.label((machine) => proceed(machine, machine.extra, FAILED));

  return (machine, at) => {
    const match = snapshot(machine, program.regex, at);
    const { regex, code } = runCode(machine, (last) =>
      machine.code!.postponed(index, match, last, modifiers),
    );
    const { text, utf8 } = machine;
    const engine = regex.backtracker(regex.domainFor(utf8 ? characterKind(text) : BYTE_SUBJECT));
    const inner = engine.newMachine();
    engine.load(inner, text, utf8, machine.pos, 0, code);
    const idle = machine.nestedAt === at;
    inner.idleNesting = idle ? machine.idleNesting + 1 : 0;
    if (inner.idleNesting > IDLE_NESTING_LIMIT) {
      regexHooks.die('EVAL without pos change exceeded limit in regex');
    }
    inner.nestedAt = at;
    inner.registers[MATCH_START] = machine.registers[MATCH_START];
    inner.registers[LOCAL_LEVEL] = machine.registers[LOCAL_LEVEL];
    for (const register of [LAST_RESULT, LAST_MARK]) {
      if (machine.registers[register] >= 0) inner.set(register, inner.hold(machine.held(register)));
    }
    return proceed(machine, machine.hold(inner), engine.entry(inner, at));
  };
}
