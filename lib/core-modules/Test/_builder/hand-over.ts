// What Test/Builder/OnTest2.pm asks of Test::Builder: above all, its score so far.

import {
  newArray,
  newHash,
  stringOf,
  toBoolean,
  toInteger,
  type NativeFunction,
  type Value,
} from '../../../perl/api/index.ts';
import { verdictOn } from './plans.ts';
import { detailsOf, runsAside } from './results.ts';
import { sharedBuilder, standardHandles, SubtestSkipped, type TestRun } from './state.ts';

const hashOf = (fields: Record<string, Value>): Value => newHash(Object.entries(fields).flat());

const describeRun = (run: TestRun): Value =>
  hashOf({
    name: stringOf(run.name),
    plan: run.plan,
    results: newArray(run.results.map(detailsOf)),
    failed: run.failures,
    passing: Number(run.passing),
    done_at: run.doneAt && stringOf(run.doneAt),
    todo: newArray(run.todoStack.map((reason) => stringOf(reason))),
    in_todo: Number(run.inTodo),
    catches_skip_all: Number(run.catchesSkipAll),
  });

const withParents = (run: TestRun | undefined): TestRun[] =>
  run ? [...withParents(run.parent), run] : [];

function handOver(): Value {
  const builder = sharedBuilder();
  builder.isOnTest2 = true;
  const streams = ['output', 'failure_output', 'todo_output'] as const;
  return hashOf({
    ...builder.settings,
    no_numbers: Number(!builder.is('use_numbers')),
    was_used: Number(builder.wasUsed),
    pid: builder.pid,
    runs: newArray(withParents(builder.run).map(describeRun)),
    aside: newArray(runsAside.map(describeRun)),
    handles: newArray(streams.map((stream) => builder.handle(stream))),
    standard_handles: newArray([...standardHandles()]),
  });
}

export const handOverFunctions: Record<string, NativeFunction> = {
  _hand_over: handOver,
  _verdict([plan, count, failures, isSubtest, exitStatus]) {
    const isWord = plan === undefined || plan === 'no_plan' || plan === 'skip_all';
    const score = {
      plan: isWord ? plan : toInteger(plan),
      count: toInteger(count),
      failures: toInteger(failures),
    } as const;
    const { status, complaints } = verdictOn(score, toBoolean(isSubtest), toInteger(exitStatus));
    return [status, ...complaints];
  },
  _leave_subtest() {
    throw new SubtestSkipped();
  },
};
