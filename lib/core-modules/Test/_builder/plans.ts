// Test::Builder's methods for plans, and the judgement at the end of a file or a subtest.

import {
  ExitRequest,
  interpreter,
  stringOf,
  toBoolean,
  toInteger,
  toText,
  type Value,
} from '../../../perl/api/index.ts';
import { delegate, type Definition } from '../_frames.ts';
import { diagnosticStream, printComment, printLine } from './output.ts';
import { atTestSite, builderOf, croak, SubtestSkipped, type Builder } from './state.ts';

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

function plan([self, kind, argument]: Value[]): Value {
  if (!toBoolean(kind)) return undefined;
  if (builderOf(self).run.plan !== undefined) croak('You tried to plan twice');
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

/** Says what went wrong in a finished run, and gives the exit status that it deserves. */
export function judge(builder: Builder, exitStatus: number): number {
  const { plan, count, failures } = builder.run;
  const complain = (text: string): void => printComment(builder, diagnosticStream(builder), text);
  if (plan === 'skip_all' || (plan === undefined && count === 0)) return exitStatus;

  if (plan === undefined) {
    complain('Tests were run but no plan was declared and done_testing() was not seen.');
  }
  if (exitStatus !== 0) {
    const moment = count > 0 ? `just after ${count}` : 'before it could output anything';
    complain(`Looks like your test exited with ${exitStatus} ${moment}.`);
    return exitStatus;
  }
  const failureStatus = Math.min(failures, MOST_FAILURES_IN_STATUS);
  if (plan === undefined) return failureStatus || MOST_FAILURES_IN_STATUS;

  if (plan === 'no_plan') printPlan(builder, count);
  if (count === 0) {
    if (builder.run.parent || (plan !== 'no_plan' && plan > 0)) complain('No tests run!');
    return 255;
  }
  const brokePlan = plan !== 'no_plan' && plan !== count;
  if (brokePlan) complain(`Looks like you planned ${tests(plan)} but ran ${count}.`);
  if (failures > 0) {
    complain(`Looks like you failed ${tests(failures)} of ${count}${brokePlan ? ' run' : ''}.`);
  }
  return failureStatus || (brokePlan ? 255 : 0);
}

/** Runs in an END block, where `$?` is the status that the program is about to exit with. */
export function endTesting(builder: Builder): void {
  if (builder.hasEnded || builder.is('no_ending') || !builder.isOriginalProcess) return;
  builder.hasEnded = true;
  while (builder.run.parent) builder.run = builder.run.parent;
  interpreter.childStatus = judge(builder, interpreter.childStatus);
}

export const planMethods: Record<string, Definition> = {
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
