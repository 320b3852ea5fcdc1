// Steps that match something and then drop its choices: atomic groups, lookarounds, conditions.

import { previousOffset, widthAt } from '../../values/text.ts';
import { extentOf, hasAccept } from '../analysis.ts';
import type { Condition, Conditional, Lookaround, Node } from '../tree.ts';
import { type CallFrame, runCode, snapshot } from './calls.ts';
import { CALL_FRAME, FAILED, groupRegister, type Machine, type Step } from './machine.ts';
import type { Enclosure, Next, Program } from './program.ts';

export function atomicStep(program: Program, body: Node, next: Step, enclosure: Enclosure): Step {
  const height = program.newRegister();
  const commit: Step = (machine, at) => {
    machine.choiceTop = machine.registers[height];
    return next(machine, at);
  };
  const matchBody = program.compile(body, { step: commit, first: undefined }, enclosure);
  return (machine, at) => {
    machine.set(height, machine.choiceTop);
    return matchBody(machine, at);
  };
}

/** Tries a lookbehind's body from each distance in turn, the longest first. */
function lookingBehind(program: Program, body: Node, matchBody: Step): Step {
  const [shortest, max] = extentOf(body);
  const min = hasAccept(body) ? 0 : shortest;
  const tryFrom = (machine: Machine, start: number, distance: number): number => {
    if (distance > min) machine.push(nearer, start, distance);
    return matchBody(machine, start);
  };
  const nearer = program.label((machine, start) =>
    tryFrom(machine, start + widthAt(machine.text, start), machine.extra - 1),
  );
  return (machine, at) => {
    let distance = 0;
    for (; distance < max && at > 0; distance++) at = previousOffset(machine.text, at);
    return distance < min ? FAILED : tryFrom(machine, at, distance);
  };
}

/** Goes on with `holds` or `fails`, at the same position, according to the assertion. */
export function lookaroundStep(program: Program, node: Lookaround, holds: Step, fails: Step): Step {
  const { behind, negated, body } = node;
  const [found, notFound] = negated ? [fails, holds] : [holds, fails];
  const height = program.newRegister();
  const origin = program.newRegister();
  const accept: Step = (machine) => {
    machine.choiceTop = machine.registers[height];
    return found(machine, machine.registers[origin]);
  };
  const finish: Step = !behind
    ? accept
    : (machine, at) => (at === machine.registers[origin] ? accept(machine, at) : FAILED);
  const enclosure = { accept: finish, openGroups: [], branchHeight: undefined, counted: behind };
  const matchBody = program.compile(body, { step: finish, first: undefined }, enclosure);
  const attempt = behind ? lookingBehind(program, body, matchBody) : matchBody;
  const exhausted = program.label(notFound);
  return (machine, at) => {
    machine.set(height, machine.choiceTop);
    machine.set(origin, at);
    machine.push(exhausted, at, 0);
    return attempt(machine, at);
  };
}

function holds(
  program: Program,
  condition: Exclude<Condition, Lookaround>,
  machine: Machine,
  at: number,
): boolean {
  switch (condition.type) {
    case 'groupIsSet':
      return condition.groups.some(
        (group) =>
          group <= program.regex.groupCount && machine.registers[groupRegister(group) + 1] >= 0,
      );
    case 'inCall': {
      const frame = machine.held<CallFrame>(CALL_FRAME);
      if (condition.group === undefined) return frame !== undefined || machine.nestedAt >= 0;
      return frame?.group === condition.group;
    }
    case 'code': {
      const match = snapshot(machine, program.regex, at);
      return runCode(machine, (last) => machine.code!.test(condition.index, match, last));
    }
    default:
      return false;
  }
}

export function conditionalStep(
  program: Program,
  node: Conditional,
  next: Next,
  enclosure: Enclosure,
): Step {
  const { condition } = node;
  if (condition.type === 'define') return next.step;
  const yes = program.compile(node.yes, next, enclosure);
  const no = program.compile(node.no, next, enclosure);
  if (condition.type === 'lookaround') return lookaroundStep(program, condition, yes, no);
  return (machine, at) => (holds(program, condition, machine, at) ? yes : no)(machine, at);
}
