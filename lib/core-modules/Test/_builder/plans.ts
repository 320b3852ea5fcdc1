// Test::Builder's methods for plans, and the judgement at the end of a file or a subtest.

import {
  callScalar,
  ExitRequest,
  interpreter,
  stringOf,
  toBoolean,
  toInteger,
  toText,
  type NativeFunction,
  type Value,
} from '../../../perl/api/index.ts';
import { delegate } from '../_frames.ts';
import { diagnosticStream, printComment, printLine } from './output.ts';
import {
  atTestSite,
  builderOf,
  croak,
  SubtestSkipped,
  type Builder,
  type TestRun,
} from './state.ts';
import { onTest2 } from './test2.ts';

const MOST_FAILURES_IN_STATUS = 254;

export function printPlan(builder: Builder, plan: number | string): void {
  if (!builder.is('no_header')) printLine(builder, 'output', `1..${plan}`);
}

function expectedTests([self, ...given]: Value[]): number {
  const builder = builderOf(self);
  if (given.length > 0) {
    const count = toText(given[0]);
    if (!/^\+?\d+$/.test(count)) {
      croak(`Number of tests must be a positive integer.  You gave it '${count}'`);
    }
    printPlan(builder, (builder.run.plan = Number(count)));
  }
  return typeof builder.run.plan === 'number' ? builder.run.plan : 0;
}

function planTests([self, count]: Value[]): Value {
  if (count === undefined) croak('Got an undefined number of tests');
  if (!toBoolean(count)) croak('You said to run 0 tests');
  return delegate(self, 'expected_tests', count);
}

const PLAN_METHODS: Record<string, string> = {
  tests: '_plan_tests',
  no_plan: 'no_plan',
  skip_all: 'skip_all',
};

function hasPlanned(self: Value): boolean {
  const ask = onTest2(self, '_has_planned');
  return ask ? toBoolean(callScalar(ask, [])) : builderOf(self).run.plan !== undefined;
}

function plan([self, kind, argument]: Value[]): Value {
  if (!toBoolean(kind)) return undefined;
  if (hasPlanned(self)) croak('You tried to plan twice');
  if (!Object.hasOwn(PLAN_METHODS, toText(kind))) {
    const words = argument === undefined ? [kind] : [kind, argument];
    croak(`plan() doesn't understand ${words.map(toText).join(' ')}`);
  }
  delegate(self, PLAN_METHODS[toText(kind)], argument);
  return 1;
}

function skipAll([self, reason]: Value[]): never {
  const builder = builderOf(self);
  const { run } = builder;
  run.plan = 'skip_all';
  run.skipReason = toText(reason);
  printPlan(builder, `0 # SKIP${run.skipReason && ` ${run.skipReason}`}`);
  throw run.catchesSkipAll ? new SubtestSkipped() : new ExitRequest(0);
}

function doneTesting([self, given]: Value[]): Value {
  const builder = builderOf(self);
  const { run } = builder;
  if (run.doneAt !== undefined) {
    delegate(self, 'ok', 0, stringOf(`done_testing() was already called ${run.doneAt}`));
    return undefined;
  }
  run.doneAt = atTestSite();
  const count = given === undefined ? run.count : toInteger(given);
  if (typeof run.plan !== 'number') {
    printPlan(builder, (run.plan = count));
  } else if (given !== undefined && count !== run.plan) {
    delegate(self, 'ok', 0, `planned to run ${run.plan} but done_testing() expects ${count}`);
  }
  if (run.count !== run.plan || run.count === 0) run.passing = false;
  return 1;
}

const tests = (count: number): string => `${count} test${count === 1 ? '' : 's'}`;

/** What went wrong in a finished run, and the exit status that it deserves. */
export function verdictOn(
  { plan, count, failures }: Pick<TestRun, 'plan' | 'count' | 'failures'>,
  isSubtest: boolean,
  exitStatus: number,
): { complaints: string[]; status: number } {
  const complaints: string[] = [];
  if (plan === 'skip_all' || (plan === undefined && count === 0)) {
    return { complaints, status: exitStatus };
  }
  if (plan === undefined) {
    complaints.push('Tests were run but no plan was declared and done_testing() was not seen.');
  }
  if (exitStatus !== 0) {
    const moment = count > 0 ? `just after ${count}` : 'before it could output anything';
    complaints.push(`Looks like your test exited with ${exitStatus} ${moment}.`);
    return { complaints, status: exitStatus };
  }
  const failureStatus = Math.min(failures, MOST_FAILURES_IN_STATUS);
  if (plan === undefined) return { complaints, status: failureStatus || MOST_FAILURES_IN_STATUS };

  if (count === 0) {
    if (isSubtest || (plan !== 'no_plan' && plan > 0)) complaints.push('No tests run!');
    return { complaints, status: 255 };
  }
  const brokePlan = plan !== 'no_plan' && plan !== count;
  if (brokePlan) complaints.push(`Looks like you planned ${tests(plan)} but ran ${count}.`);
  if (failures > 0) {
    complaints.push(
      `Looks like you failed ${tests(failures)} of ${count}${brokePlan ? ' run' : ''}.`,
    );
  }
  return { complaints, status: failureStatus || (brokePlan ? 255 : 0) };
}

/** Prints the verdict on the current run, and gives its exit status. */
export function judge(builder: Builder, exitStatus: number): number {
  const { run } = builder;
  if (run.plan === 'no_plan' && exitStatus === 0) printPlan(builder, run.count);
  const { complaints, status } = verdictOn(run, run.parent !== undefined, exitStatus);
  for (const text of complaints) printComment(builder, diagnosticStream(builder), text);
  return status;
}

/** Runs in an END block, where `$?` is the status that the program is about to exit with. */
export function endTesting(builder: Builder): void {
  if (builder.hasEnded || builder.is('no_ending') || !builder.isOriginalProcess) return;
  builder.hasEnded = true;
  while (builder.run.parent) builder.run = builder.run.parent;
  interpreter.childStatus = judge(builder, interpreter.childStatus);
}

export const planMethods: Record<string, NativeFunction> = {
  plan,
  _plan_tests: planTests,
  expected_tests: expectedTests,
  no_plan([self, argument]) {
    if (toBoolean(argument)) delegate(self, 'carp', 'no_plan takes no arguments');
    builderOf(self).run.plan = 'no_plan';
    return 1;
  },
  skip_all: skipAll,
  done_testing: doneTesting,
  has_plan([self]) {
    const { plan } = builderOf(self).run;
    return plan === 'skip_all' ? undefined : plan || undefined;
  },
  _ending: ([self]) => endTesting(builderOf(self)),
};
