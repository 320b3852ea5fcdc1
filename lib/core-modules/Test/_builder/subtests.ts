// Test::Builder's subtests. A subtest is a run of its own, stacked on the same builder.

import {
  attempt,
  blessedName,
  callCode,
  callMethod,
  callScalar,
  Code,
  Context,
  ensureGlob,
  interpreter,
  localizeScalar,
  PerlError,
  restoreTo,
  saveStack,
  stringOf,
  toText,
  unwindTo,
  type NativeFunction,
  type Value,
} from '../../../perl/api/index.ts';
import { atLevel, delegate } from '../_frames.ts';
import { judge, printPlan } from './plans.ts';
import { builderOf, croak, SubtestSkipped, TestRun, type Builder } from './state.ts';
import { holdingContext, onTest2 } from './test2.ts';

function startSubtest(builder: Builder, name: string): TestRun {
  const { run } = builder;
  const inTodo = run.inTodo || builder.todoReason() !== undefined;
  return (builder.run = new TestRun(name, run, `${run.indent}    `, inTodo));
}

/** Ends the innermost subtest, and reports it as one test of the run around it. */
function finishSubtest(self: Value): Value {
  const builder = builderOf(self);
  const { run } = builder;
  if (!run.parent) return undefined;
  if (run.plan === undefined) printPlan(builder, (run.plan = run.count));
  const passed = judge(builder, 0) === 0 && run.passing;
  builder.run = run.parent;

  if (run.plan === 'skip_all') return delegate(self, 'skip', stringOf(run.skipReason));
  const name = run.count === 0 ? `No tests run for subtest "${run.name}"` : run.name;
  return delegate(self, 'ok', Number(passed), stringOf(name));
}

/** Gives the error with which the subtest's code died, if it did. */
function runBody(body: Code, args: Value[]): PerlError | undefined {
  const { frame } = interpreter;
  try {
    const error = attempt(() => atLevel(1, () => callCode(body, args, Context.Void)));
    // A module throws this to end the subtest early.
    return blessedName(error?.value) === 'Test::Builder::Exception' ? undefined : error;
  } catch (thrown) {
    if (!(thrown instanceof SubtestSkipped)) throw thrown;
    unwindTo(frame);
    return undefined;
  }
}

function subtest([self, label, body, ...args]: Value[]): Value {
  if (!(body instanceof Code)) croak("subtest()'s second argument must be a code ref");
  const builder = builderOf(self);
  const name = label === undefined ? `Child of ${toText(callMethod(self, 'name'))}` : toText(label);
  const announce = onTest2(self, '_announce_subtest');
  if (announce) callScalar(announce, [stringOf(name), body, ...args]);
  delegate(self, 'note', stringOf(`Subtest: ${name}`));
  const child = onTest2(self, 'child');
  if (child) callScalar(child, [self, stringOf(name), 1]);
  else startSubtest(builder, name).catchesSkipAll = true;

  // The subtest as a whole may be a TODO test; the tests inside it are not.
  const mark = saveStack.length;
  for (const owner of builder.todoPackages()) localizeScalar(ensureGlob(`${owner}::TODO`));
  const error = runBody(body, args);
  restoreTo(mark);

  // The body may be what loaded Test2.
  const finalize = onTest2(self, 'finalize');
  const result = finalize ? callScalar(finalize, [self]) : finishSubtest(self);
  if (error) throw new PerlError(error.value);
  return result;
}

export const subtestMethods: Record<string, NativeFunction> = {
  ...holdingContext({ subtest }),
  child([self, label]) {
    const builder = builderOf(self);
    startSubtest(builder, label === undefined ? `Child of ${builder.run.name}` : toText(label));
    return self;
  },
  finalize: ([self]) => finishSubtest(self),
  parent: ([self]) => (builderOf(self).run.parent ? self : undefined),
  name: ([self]) => stringOf(builderOf(self).run.name),
};
