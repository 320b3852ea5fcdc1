// What the parts of the backtracker's compiler share.

import type { Regex } from '../regex.ts';
import type { Domain, Node } from '../tree.ts';
import type { Ranges } from '../ranges.ts';
import { groupRegister, type Step } from './machine.ts';

/** What follows a node. */
export interface Next {
  step: Step;
  /** The characters that it can start with; undefined if that is unknown, or it needs none. */
  first: Ranges | undefined;
}

/** What encloses a node, within the pattern, called group or lookaround that it belongs to. */
export interface Enclosure {
  /** Where (*ACCEPT) goes, after closing `openGroups`. */
  accept: Step;
  openGroups: readonly number[];
  /** The register with the height of the choice stack at the start of the current alternative. */
  branchHeight: number | undefined;
  /** In a counted loop or a lookbehind, the position does not tell whether the rest can match. */
  counted: boolean;
}

/** A group, compiled to be called. */
export interface Subroutine {
  entry: number;
  /** The register with the position at which its innermost running call began. */
  calledAt: number;
  /** The registers that a call may change, all of which are put back when it returns. */
  changed: number[];
}

export abstract class Program {
  readonly steps: Step[] = [];
  registerCount: number;
  /** How many loops remember their failures. */
  rememberingLoops = 0;

  constructor(
    readonly regex: Regex,
    readonly domain: Domain,
  ) {
    this.registerCount = groupRegister(regex.groupCount + 1);
  }

  abstract compile(node: Node, next: Next, enclosure: Enclosure): Step;

  abstract subroutine(group: number, target: Node): Subroutine;

  /** Gives a step a number, so that a choice can resume it or another step can jump to it. */
  label(step: Step): number {
    return this.steps.push(step) - 1;
  }

  newRegister(): number {
    return this.registerCount++;
  }
}

export function jumpTo(label: number): Step {
  return (machine, at) => {
    machine.position = at;
    return label;
  };
}
