// The backtracking control verbs (perlre, "Special Backtracking Control Verbs").

import type { Verb } from '../tree.ts';
import {
  ABANDONED,
  FAILED,
  groupRegister,
  LAST_CLOSED,
  LAST_MARK,
  LAST_PAREN,
  type Machine,
  type Step,
} from './machine.ts';
import type { Enclosure, Program } from './program.ts';

export interface Mark {
  name: string;
  /** Where (*SKIP:name) goes, or -1 if the name came from another verb than (*MARK). */
  at: number;
  earlier: Mark | undefined;
}

export function closeGroup(machine: Machine, group: number, at: number): void {
  const register = groupRegister(group);
  const { registers } = machine;
  machine.set(register, registers[register + 2]);
  machine.set(register + 1, at);
  if (registers[LAST_CLOSED] !== group) machine.set(LAST_CLOSED, group);
  if (registers[LAST_PAREN] < group) machine.set(LAST_PAREN, group);
}

function markedPlace(machine: Machine, name: string): number {
  let mark = machine.held<Mark>(LAST_MARK);
  while (mark !== undefined && (mark.name !== name || mark.at < 0)) mark = mark.earlier;
  return mark?.at ?? -1;
}

/** What a verb does when the match backtracks into it. */
function onBacktrack({ name, argument }: Verb, { branchHeight }: Enclosure): Step {
  return (machine, at) => {
    if (name === 'SKIP') {
      const target = argument === undefined ? at : markedPlace(machine, argument);
      if (target < 0) return FAILED;
      machine.restartAt = Math.max(machine.restartAt, target);
    }
    if (name === 'MARK') {
      machine.failedVerb = argument!;
      return FAILED;
    }
    machine.failedVerb = argument ?? machine.held<Mark>(LAST_MARK)?.name ?? true;
    if (name !== 'THEN' || branchHeight === undefined) return ABANDONED;
    machine.choiceTop = Math.min(machine.choiceTop, machine.registers[branchHeight]);
    return FAILED;
  };
}

export function verbStep(program: Program, verb: Verb, next: Step, enclosure: Enclosure): Step {
  const { name, argument } = verb;
  if (name === 'FAIL') {
    return (machine) => {
      if (argument !== undefined) machine.failedVerb = argument;
      return FAILED;
    };
  }
  const backtrack = program.label(onBacktrack(verb, enclosure));
  return (machine, at) => {
    if (argument !== undefined && name !== 'SKIP') {
      const earlier = machine.held<Mark>(LAST_MARK);
      const mark: Mark = { name: argument, at: name === 'MARK' ? at : -1, earlier };
      machine.set(LAST_MARK, machine.hold(mark));
    }
    if (name === 'ACCEPT') {
      for (const group of enclosure.openGroups) closeGroup(machine, group, at);
      return enclosure.accept(machine, at);
    }
    if (name === 'COMMIT') machine.restartAt = machine.text.length + 1;
    machine.push(backtrack, at, 0);
    return next(machine, at);
  };
}
