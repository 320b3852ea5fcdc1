// Running the statements of a block in turn.
//
// A call from one closure to another costs about as much as one of perl's own operators. So in
// plain code a whole block is one closure, which does for each statement what would otherwise take
// three or four. Specialised code is made from the small pieces instead, which fuse into a line.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { clearVariables } from '../runtime/pad.ts';
import { restoreTo, saveStack } from '../runtime/save-stack.ts';
import { numberedPlace, type Place, type StatementRecord } from '../runtime/statement.ts';
import { freeTemps, temps } from '../values/counting.ts';
import { taint } from '../values/taint.ts';
import type { Value } from '../values/value.ts';
import { isDebugging, stepDebugger } from './debugging.ts';
import { isTrue } from './fast-paths.ts';
import type { Guard, Outcome } from './guards.ts';
import {
  andThen,
  type Closure,
  type Completion,
  constantly,
  type Run,
  ScopeEffects,
} from './site.ts';
import { closure, compilePlainly, inlined, isSpecializing } from './specialize.ts';

const NOTHING: Run = () => null;

/** A compiled statement, in parts. */
export class Step {
  /** Whether `run` sees to its own records and temporaries, as a loop or a bare block does. */
  isSelfContained = false;
  /** How often `run` has been reached in plain code. */
  runs = 0;
  /** The `elsif` or `else` that follows if the guard does not hold. */
  otherwise: Step | undefined = undefined;
  /** The next statement of a plain block, and for the first, how often the block has been entered. */
  next: Step | undefined = undefined;
  entries = 0;

  constructor(
    readonly record: StatementRecord,
    public run: Closure<unknown>,
    /** Whether `run` gives a completion, rather than a value of no interest. */
    readonly completes: boolean,
    /** `run` is skipped unless this holds. */
    readonly guard: Guard | undefined = undefined,
  ) {}

  /** For a branch that is compiled when it is first taken. */
  static deferred(record: StatementRecord, compile: () => Run, guard: Guard | undefined): Step {
    let run: Run | undefined;
    const first: Run = (frame) => (step.run = run ??= compilePlainly(compile))(frame);
    const step = new Step(record, first, true, guard);
    return step;
  }

  /** For a statement that never does anything. */
  static idle(record: StatementRecord): Step {
    return new Step(record, NOTHING, true);
  }

  get isIdle(): boolean {
    return this.run === NOTHING && !isWatched(this.record);
  }
}

function isWatched(record: StatementRecord): boolean {
  return taint.mode !== 0 || isDebugging(record);
}

/** Whether the statement will be run by `plainBlock`, which counts how often. */
export function isCounted(record: StatementRecord): boolean {
  return !isSpecializing() && !isWatched(record);
}

/** What the statement's closures store in `interpreter.place`. */
function placeOf(record: StatementRecord): Place {
  return isSpecializing() ? numberedPlace(record) : record;
}

/** What comes before each statement under -d and -T. */
export function watched<T>(record: StatementRecord, run: Closure<T>): Closure<T> {
  const debugged = isDebugging(record) ? andThen(stepDebugger, run) : run;
  return taint.mode === 0
    ? debugged
    : andThen(() => (taint.seen = taint.seenInStatement = false), debugged);
}

/** Runs under a statement's record, and leaves its temporaries. */
export function atRecord<T>(record: StatementRecord, run: Closure<T>): Closure<T> {
  return closure(
    (place, run) => (f: Frame) => ((interpreter.place = place), run(f)),
    placeOf(record),
    run,
  );
}

/** Runs as a statement does: under its own record, and freeing its temporaries afterwards. */
export function underRecord<T>(record: StatementRecord, run: Closure<T>): Closure<T> {
  return closure(
    (place, run) => (f: Frame) => {
      const floor = temps.length;
      interpreter.place = place;
      const result = run(f);
      return (temps.length > floor && freeTemps(floor), result);
    },
    placeOf(record),
    watched<T>(record, run),
  );
}

/** Runs `run` if the truth of `test` is as wanted, and otherwise gives a constant. */
export function when<T>(
  test: Closure<Value>,
  wanted: boolean,
  run: Closure<T>,
  otherwise: T,
): Closure<T> {
  return closure(
    (isTrue, test, wanted, run, otherwise) => (f: Frame) =>
      isTrue(test(f)) === wanted ? run(f) : otherwise,
    inlined(isTrue),
    test,
    wanted,
    run,
    otherwise,
  );
}

export function choose<T>(test: Closure<Value>, yes: Closure<T>, no: Closure<T>): Closure<T> {
  return closure(
    (isTrue, test, yes, no) => (f: Frame) => (isTrue(test(f)) ? yes(f) : no(f)),
    inlined(isTrue),
    test,
    yes,
    no,
  );
}

function completionOf({ record, run, completes, guard, otherwise }: Step): Run {
  const body = completes ? (run as Run) : closure((run) => (f: Frame) => (run(f), null), run);
  if (guard === undefined) return body;
  const isSingle = typeof guard.ifTrue === 'boolean' && typeof guard.ifFalse === 'boolean';
  const wanted = !isSingle || guard.ifTrue === true;
  const test = isSingle ? guard.test : (frame: Frame) => guard.holds(frame);
  if (otherwise === undefined) return when<Completion>(test, wanted, body, null);
  const rest =
    otherwise.record === record && !otherwise.guard
      ? completionOf(otherwise)
      : atRecord(
          otherwise.record,
          otherwise.guard
            ? watched(otherwise.record, completionOf(otherwise))
            : completionOf(otherwise),
        );
  return wanted ? choose(test, body, rest) : choose(test, rest, body);
}

function stepAsClosure(step: Step): Run {
  return step.isSelfContained ? (step.run as Run) : underRecord(step.record, completionOf(step));
}

export function unlessLeft(first: Run, second: Run): Run {
  return closure(
    (first, second) => (f: Frame) => {
      const completion = first(f);
      return completion === null ? second(f) : completion;
    },
    first,
    second,
  );
}

function chain(runs: Run[]): Run {
  if (runs.length < 2) return runs[0] ?? constantly(null);
  const half = runs.length >> 1;
  return unlessLeft(chain(runs.slice(0, half)), chain(runs.slice(half)));
}

/** The rest of a block. `floor` is how many temporaries there were as the block began. */
type Rest = (frame: Frame, floor: number) => Completion;

/** The most steps that are nested in one another. */
const ROW = 40;

function stepAndRest(rest: Rest, step: Step): Rest {
  if (step.isSelfContained) {
    return closure(
      (run, rest) => (f: Frame, floor: number) => {
        const completion = run(f);
        return completion === null ? rest(f, floor) : completion;
      },
      step.run as Run,
      rest,
    );
  }
  return closure(
    (place, run, rest) => (f: Frame, floor: number) => {
      interpreter.place = place;
      const completion = run(f);
      return (
        temps.length > floor && freeTemps(floor),
        completion === null ? rest(f, floor) : completion
      );
    },
    placeOf(step.record),
    watched<Completion>(step.record, completionOf(step)),
    rest,
  );
}

/** The last step of a block, whose temporaries the code around it is about to free. */
function untidyStep(step: Step): Run {
  if (step.isSelfContained) return step.run as Run;
  return atRecord(step.record, watched<Completion>(step.record, completionOf(step)));
}

/** The steps in turn, in the form that fuses best. `isTidied` says that `untidyStep` may end it. */
export function inTurn(steps: Step[], isTidied = false): Run {
  if (steps.length > ROW) {
    const half = steps.length >> 1;
    return unlessLeft(inTurn(steps.slice(0, half)), inTurn(steps.slice(half), isTidied));
  }
  if (steps.length < 2) return chain(steps.map(isTidied ? untidyStep : stepAsClosure));
  const all = isTidied
    ? steps.slice(0, -1).reduceRight<Rest>(stepAndRest, untidyStep(steps[steps.length - 1]))
    : steps.reduceRight<Rest>(stepAndRest, constantly(null));
  return closure((all) => (f: Frame) => all(f, temps.length), all);
}

/** The steps and the leaving of their scope as one closure, unless that is not the way to run them. */
export function plainBlock(steps: Step[], scope: ScopeEffects): Run | undefined {
  const [first] = steps;
  if (first === undefined || !isCounted(first.record)) return undefined;
  for (let i = 1; i < steps.length; i++) steps[i - 1].next = steps[i];
  const { matches, usesSaveStack } = scope;
  const slots = scope.slots.length > 0 ? scope.slots : undefined;
  return (frame) => {
    const floor = temps.length;
    const mark = usesSaveStack === true ? saveStack.length : 0;
    const match = interpreter.lastMatch;
    let completion: Completion = null;
    first.entries++;
    for (let at: Step | undefined = first; at !== undefined && completion === null; at = at.next) {
      let step: Step | undefined = at;
      do {
        interpreter.place = step.record;
        let outcome: Outcome = step.guard ?? true;
        while (outcome !== true && outcome !== false) {
          const value: Value = outcome.test(frame);
          if (value === true) outcome = outcome.ifTrue;
          else
            outcome =
              value === false || value === undefined ? outcome.ifFalse : outcome.after(value);
        }
        if (outcome === true) {
          step.runs++;
          const result = step.run(frame);
          if (result !== null && step.completes === true) completion = result as Completion;
          break;
        }
        step = step.otherwise;
      } while (step !== undefined);
      if (temps.length > floor) freeTemps(floor);
    }
    if (usesSaveStack === true && saveStack.length > mark) restoreTo(mark);
    if (slots !== undefined) clearVariables(frame.pad, slots);
    if (matches === true) interpreter.lastMatch = match;
    return completion;
  };
}

/** The same for a scope that holds no statements of its own. */
export function plainScope<T>(run: Closure<T>, scope: ScopeEffects): Closure<T> {
  const { slots, matches, usesSaveStack } = scope;
  if (slots.length === 0 && !matches && !usesSaveStack) return run;
  return (frame) => {
    const mark = saveStack.length;
    const match = interpreter.lastMatch;
    const result = run(frame);
    if (usesSaveStack === true && saveStack.length > mark) restoreTo(mark);
    if (slots.length > 0) clearVariables(frame.pad, slots);
    if (matches === true) interpreter.lastMatch = match;
    return result;
  };
}

/** The steps in turn, where leaving the scope is up to the caller. */
export function withoutScope(steps: Step[], isTidied = false): Run {
  return plainBlock(steps, new ScopeEffects()) ?? inTurn(steps, isTidied);
}
