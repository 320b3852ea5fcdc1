// Test::Builder's methods that record results and tell about them.

import {
  Context,
  ensureGlob,
  ExitRequest,
  mortal,
  newHash,
  specialGlob,
  stringOf,
  toBoolean,
  toInteger,
  toText,
  type NativeFunction,
  type Value,
} from '../../../perl/api/index.ts';
import { delegate } from '../_frames.ts';
import { diagnosticStream, printBlankLine, printLine } from './output.ts';
import { atTestSite, builderOf, croak, TestRun, type Builder, type TestResult } from './state.ts';

/** A `#` in a name must not be read as the start of a directive. */
const escapeName = (name: string): string =>
  /#|\\$/.test(name) ? name.replace(/[\\#]/g, '\\$&') : name;

const directive = (word: string, reason: string): string => ` # ${word}${reason && ` ${reason}`}`;

function report(builder: Builder, result: TestResult, description: string): void {
  const { run } = builder;
  run.results.push(result);
  if (!result.ok) run.failures++;
  if (!result.ok || (typeof run.plan === 'number' && run.count > run.plan)) run.passing = false;
  const number = builder.is('use_numbers') ? ` ${run.count}` : '';
  printLine(builder, 'output', `${result.actualOk ? 'ok' : 'not ok'}${number}${description}`);
}

function explainFailure(self: Value, name: string | undefined, isTodo: boolean): void {
  const builder = builderOf(self);
  const stream = diagnosticStream(builder);
  // Under a harness the diagnostic would otherwise start in the middle of its progress line.
  if (stream === 'failure_output' && toBoolean(specialGlob('ENV').hash.get('HARNESS_ACTIVE'))) {
    printBlankLine(builder, stream);
  }
  const subject = `  Failed ${isTodo ? '(TODO) ' : ''}test`;
  const separator = name === undefined ? ' ' : ` '${name}'\n  `;
  delegate(self, 'diag', stringOf(`${subject}${separator}${atTestSite()}.\n`));
}

function ok([self, test, label]: Value[]): number {
  const builder = builderOf(self);
  const passed = toBoolean(test);
  const name = label === undefined ? undefined : toText(label);
  if (name !== undefined && /^[\d\s]+$/.test(name)) {
    const advice = "You shouldn't use numbers for your test names.\n    Very confusing.\n";
    delegate(self, 'diag', `    You named your test '${name}'.  ${advice}`);
  }
  const todo = builder.todoReason();
  const isTodo = todo !== undefined;
  const result: TestResult = {
    ok: passed || isTodo,
    actualOk: passed,
    name: name ?? '',
    type: isTodo ? 'todo' : '',
    reason: todo ?? '',
  };
  // The directive belongs on the first line of a name that has several.
  const description = name === undefined ? '' : ` - ${escapeName(name)}`;
  const suffix = isTodo ? directive('TODO', todo) : '';
  report(
    builder,
    result,
    description.replace(/\n|$/, (end) => suffix + end),
  );
  if (!passed) explainFailure(self, name, isTodo);
  return Number(passed);
}

function skip([self, why, label]: Value[]): number {
  const [reason, name] = [toText(why), toText(label)];
  const result: TestResult = { ok: true, actualOk: true, name, type: 'skip', reason };
  report(builderOf(self), result, (name && ` - ${escapeName(name)}`) + directive('skip', reason));
  return 1;
}

function todoSkip([self, why]: Value[]): number {
  const reason = toText(why);
  const result: TestResult = { ok: true, actualOk: false, name: '', type: 'todo_skip', reason };
  report(builderOf(self), result, directive('TODO & SKIP', reason));
  return 1;
}

function bailOut([self, reason]: Value[]): never {
  const builder = builderOf(self);
  while (builder.run.parent) builder.run = builder.run.parent;
  builder.hasEnded = true;
  printLine(builder, 'output', `Bail out!${reason === undefined ? '' : `  ${toText(reason)}`}`);
  throw new ExitRequest(255);
}

function currentTest([self, number]: Value[]): number {
  const { results } = builderOf(self).run;
  if (number === undefined) return results.length;
  const reason = 'incrementing test number';
  while (results.length < toInteger(number)) {
    results.push({ ok: true, actualOk: undefined, name: undefined, type: 'unknown', reason });
  }
  return (results.length = Math.max(0, toInteger(number)));
}

export function detailsOf({ ok, actualOk, name, type, reason }: TestResult): Value {
  const fields = {
    ok: Number(ok),
    actual_ok: actualOk === undefined ? undefined : Number(actualOk),
    name: name && stringOf(name),
    type,
    reason: stringOf(reason),
  };
  return newHash(Object.entries(fields).flat());
}

const listing =
  (describe: (result: TestResult) => Value): NativeFunction =>
  ([self], context) => {
    const builder = builderOf(self);
    const results = builder.is('no_log_results') ? [] : builder.run.results;
    return context === Context.List ? results.map(describe) : results.length;
  };

/** The runs that Test::Builder::Tester has put aside while it captures others. */
export const runsAside: TestRun[] = [];

export const resultMethods: Record<string, NativeFunction> = {
  ok,
  skip,
  todo_skip: todoSkip,
  BAIL_OUT: bailOut,
  BAILOUT: bailOut,
  current_test: currentTest,
  is_passing([self, ...setting]) {
    const { run } = builderOf(self);
    if (setting.length > 0) run.passing = toBoolean(setting[0]);
    return Number(run.passing);
  },
  summary: listing((result) => Number(result.ok)),
  details: listing(detailsOf),

  todo([self, name]) {
    const reason = builderOf(self).todoReason(name === undefined ? undefined : [toText(name)]);
    return reason && stringOf(reason);
  },
  in_todo: ([self]) => Number(builderOf(self).todoReason() !== undefined),
  todo_start: ([self, reason]) => void builderOf(self).run.todoStack.push(toText(reason)),
  todo_end([self]) {
    if (builderOf(self).run.todoStack.pop() !== undefined) return;
    croak('todo_end() called without todo_start()');
  },
  find_TODO([self, name, shouldSet, value]) {
    const packageName = toBoolean(name) ? toText(name) : builderOf(self).todoPackages()[0];
    const { scalar } = ensureGlob(`${packageName}::TODO`);
    const old = mortal(scalar.get());
    if (toBoolean(shouldSet)) scalar.set(value);
    return old;
  },

  _set_results_aside([self]) {
    const builder = builderOf(self);
    const { name, parent, indent, todoStack, plan } = builder.run;
    runsAside.push(builder.run);
    builder.run = Object.assign(new TestRun(name, parent, indent, false), { todoStack, plan });
  },
  _restore_results([self]) {
    const builder = builderOf(self);
    builder.run = runsAside.pop() ?? builder.run;
  },
};
