// Compiles a tree to steps, back to front, so that each closure holds the one that follows it.

import { codePointAt } from '../../values/text.ts';
import { firstOf } from '../analysis.ts';
import { contains } from '../ranges.ts';
import { type Alternation, type Capture, childrenOf, type Node, someNode } from '../tree.ts';
import { clusterEnd, isBoundary } from '../unicode/boundaries.ts';
import { isScriptRun } from '../unicode/script-runs.ts';
import { atomicStep, conditionalStep, lookaroundStep } from './assertions.ts';
import { callStep, codeStep, postponedStep, returnFromCall } from './calls.ts';
import {
  anchorStep,
  backreferenceStep,
  literalStep,
  setStep,
  wordBoundaryStep,
} from './characters.ts';
import { repeatStep } from './loops.ts';
import {
  CALL_FRAME,
  FAILED,
  groupRegister,
  LAST_CLOSED,
  LAST_PAREN,
  type Machine,
  MATCH_START,
  MATCHED,
  type Step,
} from './machine.ts';
import { type Enclosure, jumpTo, type Next, Program, type Subroutine } from './program.ts';
import { closeGroup, verbStep } from './verbs.ts';

/** A longer sequence returns to the machine now and then, to keep the JavaScript stack shallow. */
const LONGEST_CHAIN = 64;
const END_OF_TEXT = 256;

function succeed(machine: Machine, at: number): number {
  if (at < machine.minEnd) return FAILED;
  machine.position = at;
  return MATCHED;
}

function groupRegistersIn(node: Node): number[] {
  const inner = childrenOf(node).flatMap(groupRegistersIn);
  if (node.type !== 'capture') return inner;
  const start = groupRegister(node.group);
  return [start, start + 1, start + 2, ...inner];
}

export class Compiler extends Program {
  private readonly subroutines = new Map<number, Subroutine>();
  private readonly uncompiled: [Subroutine, target: Node][] = [];

  /** Returns the first step of the whole pattern. */
  compilePattern(): Step {
    const entry = this.compileWhole(this.regex.tree.root, succeed);
    for (const [{ entry: label, changed }, target] of this.uncompiled) {
      const firstOwn = this.registerCount;
      this.steps[label] = this.compileWhole(target, returnFromCall);
      for (let own = firstOwn; own < this.registerCount; own++) changed.push(own);
      changed.push(...groupRegistersIn(target));
    }
    return entry;
  }

  private compileWhole(node: Node, finish: Step): Step {
    const enclosure = { accept: finish, openGroups: [], branchHeight: undefined, counted: false };
    return this.compile(node, { step: finish, first: undefined }, enclosure);
  }

  subroutine(group: number, target: Node): Subroutine {
    let subroutine = this.subroutines.get(group);
    if (subroutine === undefined) {
      const calledAt = this.newRegister();
      const changed = [CALL_FRAME, LAST_PAREN, LAST_CLOSED, calledAt];
      subroutine = { entry: this.label(returnFromCall), calledAt, changed };
      this.subroutines.set(group, subroutine);
      this.uncompiled.push([subroutine, target]);
    }
    return subroutine;
  }

  private sequence(items: Node[], next: Next, enclosure: Enclosure): Step {
    for (let i = items.length - 1; i >= 0; i--) {
      const step = this.compile(items[i], next, enclosure);
      if (i === 0) return step;
      next = {
        step: i % LONGEST_CHAIN === 0 ? jumpTo(this.label(step)) : step,
        first: firstOf(items[i], next.first, this.domain),
      };
    }
    return next.step;
  }

  /** Tries only the branches that can start with the next character. */
  private alternation(node: Alternation, next: Next, outer: Enclosure): Step {
    const cuts =
      this.regex.tree.hasVerbs &&
      someNode(node, (inner) => inner.type === 'verb' && inner.name === 'THEN');
    const branchHeight = cuts ? this.newRegister() : undefined;
    const enclosure = { ...outer, branchHeight };
    const branches = node.branches.map((branch) => ({
      step: this.compile(branch, next, enclosure),
      first: firstOf(branch, next.first, this.domain),
    }));
    const startingWith = (codePoint: number): Step[] =>
      branches
        .filter(({ first }) => first === undefined || contains(first, codePoint))
        .map(({ step }) => step);
    const byUnit = new Array<Step[] | undefined>(END_OF_TEXT + 1).fill(undefined);
    const candidatesAt = (text: string, at: number): Step[] => {
      if (at >= text.length) return (byUnit[END_OF_TEXT] ??= startingWith(-1));
      const unit = text.charCodeAt(at);
      return unit < 256
        ? (byUnit[unit] ??= startingWith(unit))
        : startingWith(codePointAt(text, at));
    };
    const tryBranch = (machine: Machine, at: number, index: number): number => {
      const candidates = candidatesAt(machine.text, at);
      if (index >= candidates.length) return FAILED;
      if (index + 1 < candidates.length) machine.push(tryNext, at, index + 1);
      if (branchHeight !== undefined) machine.set(branchHeight, machine.choiceTop);
      return candidates[index](machine, at);
    };
    const tryNext = this.label((machine, at) => tryBranch(machine, at, machine.extra));
    return (machine, at) => tryBranch(machine, at, 0);
  }

  /** Runs `body` with its starting position in `register`, then `close`. */
  private bracket(body: Node, register: number, close: Next, enclosure: Enclosure): Step {
    const matchBody = this.compile(body, close, enclosure);
    return (machine, at) => {
      machine.set(register, at);
      return matchBody(machine, at);
    };
  }

  private capture({ group, body }: Capture, { step, first }: Next, outer: Enclosure): Step {
    const close: Step = (machine, at) => {
      closeGroup(machine, group, at);
      return step(machine, at);
    };
    const enclosure = { ...outer, openGroups: [group, ...outer.openGroups] };
    return this.bracket(body, groupRegister(group) + 2, { step: close, first }, enclosure);
  }

  private scriptRun(body: Node, { step, first }: Next, enclosure: Enclosure): Step {
    const start = this.newRegister();
    const check: Step = (machine, at) =>
      isScriptRun(machine.text.slice(machine.registers[start], at)) ? step(machine, at) : FAILED;
    return this.bracket(body, start, { step: check, first }, enclosure);
  }

  compile(node: Node, next: Next, enclosure: Enclosure): Step {
    const { step } = next;
    switch (node.type) {
      case 'literal':
        return literalStep(node, this.domain, step);
      case 'set':
        return setStep(node, this.domain, step);
      case 'sequence':
        return this.sequence(node.items, next, enclosure);
      case 'alternation':
        return this.alternation(node, next, enclosure);
      case 'capture':
        return this.capture(node, next, enclosure);
      case 'repeat':
        return repeatStep(this, node, next, enclosure);
      case 'atomic':
        return atomicStep(this, node.body, step, enclosure);
      case 'lookaround':
        return lookaroundStep(this, node, step, () => FAILED);
      case 'conditional':
        return conditionalStep(this, node, next, enclosure);
      case 'scriptRun':
        return this.scriptRun(node.body, next, enclosure);
      case 'anchor':
        return anchorStep(node, step);
      case 'wordBoundary':
        return wordBoundaryStep(node, this.domain, step);
      case 'backreference':
        return backreferenceStep(node, this.domain, step);
      case 'call':
        return callStep(this, node, step);
      case 'code':
        return (node.postponed ? postponedStep : codeStep)(this, node, step);
      case 'verb':
        return verbStep(this, node, step, enclosure);
      case 'unicodeBoundary':
        return (machine, at) =>
          isBoundary(node.kind, machine.text, at) !== node.negated ? step(machine, at) : FAILED;
      case 'cluster':
        return (machine, at) =>
          at < machine.text.length ? step(machine, clusterEnd(machine.text, at)) : FAILED;
      case 'keep':
        return (machine, at) => {
          machine.set(MATCH_START, at);
          return step(machine, at);
        };
    }
  }
}
