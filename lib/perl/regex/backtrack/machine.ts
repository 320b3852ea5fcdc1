// The state of one backtracking match, and the loop that drives it.
//
// A pattern is compiled to steps, closures that each match one node and call the next. A step that
// has an alternative pushes a choice: the step to resume, a position, and one number of its own.
// Captures and loop counts live in registers, and every write to one is logged on the trail, which
// is unwound to a choice's height when that choice is resumed. So an atomic group only has to drop
// choices. Steps never call backwards: a loop returns to `run`, so the JavaScript stack stays
// shallow and both of our stacks grow on the heap.

import { type CodeRunner, regexHooks } from '../hooks.ts';

/** Returns one of the outcomes below, or the number of a step to run at `machine.position`. */
export type Step = (machine: Machine, at: number) => number;

export const FAILED = -1;
export const MATCHED = -2;
/** A verb gave up on this starting position. */
export const ABANDONED = -3;

// The first registers.
export const MATCH_START = 0;
/** How many entries of `objects` are live. */
export const OBJECT_COUNT = 1;
export const LOCAL_LEVEL = 2;
/** These three hold indexes into `objects`, or -1. */
export const LAST_RESULT = 3;
export const LAST_MARK = 4;
export const CALL_FRAME = 5;
export const LAST_PAREN = 6;
export const LAST_CLOSED = 7;
/** Each group then has three: its start, its end, and the start of the attempt under way. */
export const FIRST_GROUP = 8;

export function groupRegister(group: number): number {
  return FIRST_GROUP + 3 * (group - 1);
}

export const CHOICE_SIZE = 4;
const POLL_INTERVAL = 1 << 18;
/** A gigabyte for each stack. */
const STACK_LIMIT = 1 << 28;

function doubled(stack: Int32Array): Int32Array<ArrayBuffer> {
  if (stack.length >= STACK_LIMIT) regexHooks.die('Out of memory during pattern match');
  const larger = new Int32Array(stack.length * 2);
  larger.set(stack);
  return larger;
}

export class Machine {
  text = '';
  utf8 = false;
  /** Where \G matches. */
  pos = 0;
  minEnd = 0;
  code: CodeRunner | undefined = undefined;
  /** Where the (??{ }) that this machine is matching began, or -1. */
  nestedAt = -1;
  /** How many (??{ }) are nested here with nothing consumed between them. */
  idleNesting = 0;

  position = 0;
  /** The number that the choice being resumed was pushed with. */
  extra = 0;
  readonly registers: Int32Array;
  choices = new Int32Array(16);
  choiceTop = 0;
  private trail = new Int32Array(16);
  private trailTop = 0;
  /** Whatever does not fit in a register: call frames, marks, results of code. */
  readonly objects: unknown[] = [];

  /** Where a verb wants the next attempt to start, or -1. */
  restartAt = -1;
  failedVerb: string | boolean = false;
  /** Loop rounds so far. Once they outnumber the places in the subject, failures are remembered. */
  rounds = 0;
  failures: Uint8Array | undefined = undefined;
  private untilPoll = POLL_INTERVAL;

  constructor(
    private readonly steps: readonly Step[],
    registerCount: number,
  ) {
    this.registers = new Int32Array(registerCount).fill(-1);
    this.registers[OBJECT_COUNT] = this.registers[LAST_PAREN] = this.registers[LAST_CLOSED] = 0;
  }

  push(step: number, at: number, extra: number): void {
    const top = this.choiceTop;
    if (top === this.choices.length) this.choices = doubled(this.choices);
    const { choices } = this;
    choices[top] = step;
    choices[top + 1] = at;
    choices[top + 2] = extra;
    choices[top + 3] = this.trailTop;
    this.choiceTop = top + CHOICE_SIZE;
  }

  set(register: number, value: number): void {
    const top = this.trailTop;
    if (top === this.trail.length) this.trail = doubled(this.trail);
    this.trail[top] = register;
    this.trail[top + 1] = this.registers[register];
    this.trailTop = top + 2;
    this.registers[register] = value;
  }

  /** Stores an object until backtracking passes this point, and returns its index. */
  hold(object: unknown): number {
    const index = this.registers[OBJECT_COUNT];
    this.objects[index] = object;
    this.set(OBJECT_COUNT, index + 1);
    return index;
  }

  held<T>(register: number): T | undefined {
    const index = this.registers[register];
    return index < 0 ? undefined : (this.objects[index] as T);
  }

  private unwindTrail(height: number): void {
    const { trail, registers } = this;
    for (let top = this.trailTop; top > height; top -= 2)
      registers[trail[top - 2]] = trail[top - 1];
    this.trailTop = height;
  }

  /** Undoes all that an attempt did. */
  reset(): void {
    this.choiceTop = 0;
    this.unwindTrail(0);
  }

  get isSmall(): boolean {
    return this.choices.length + this.trail.length < 1 << 16;
  }

  /** Carries on from a step's outcome until the match succeeds, fails or is abandoned. */
  run(outcome: number): number {
    const { steps } = this;
    for (;;) {
      if (outcome >= 0) {
        outcome = steps[outcome](this, this.position);
        continue;
      }
      if (outcome !== FAILED || this.choiceTop === 0) return outcome;
      if (--this.untilPoll === 0) {
        this.untilPoll = POLL_INTERVAL;
        regexHooks.poll();
      }
      const { choices } = this;
      const top = (this.choiceTop -= CHOICE_SIZE);
      if (choices[top + 3] < this.trailTop) this.unwindTrail(choices[top + 3]);
      this.extra = choices[top + 2];
      outcome = steps[choices[top]](this, choices[top + 1]);
    }
  }
}
