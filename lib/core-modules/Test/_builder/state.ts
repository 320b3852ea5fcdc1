// What a Test::Builder object knows. The Perl object is an empty hash, free for subclasses to use.

import {
  ControlTransfer,
  die,
  dieWith,
  ensureGlob,
  findGlob,
  newAnonymousGlob,
  PerlHash,
  release,
  retain,
  specialGlob,
  stringOf,
  taint,
  toBoolean,
  toText,
  type StatementRecord,
  type Value,
} from '../../../perl/api/index.ts';
import { ensureHandle, openHandle } from '../../../perl/api/io.ts';
import { currentLevel, frameAt } from '../_frames.ts';

/** One entry of `details`. */
export interface TestResult {
  ok: boolean;
  /** Before TODO is taken into account; undefined for a test that was only counted. */
  actualOk: boolean | undefined;
  name: string | undefined;
  type: '' | 'todo' | 'skip' | 'todo_skip' | 'unknown';
  reason: string;
}

/** The progress of a test file, or of one subtest. */
export class TestRun {
  plan: number | 'no_plan' | 'skip_all' | undefined = undefined;
  skipReason = '';
  results: TestResult[] = [];
  failures = 0;
  passing = true;
  /** Where `done_testing` was called. */
  doneAt: string | undefined = undefined;
  todoStack: string[] = [];
  /** Whether leaving it early can be caught, which is so inside `subtest`. */
  catchesSkipAll = false;

  constructor(
    readonly name: string,
    readonly parent: TestRun | undefined,
    readonly indent: string,
    /** Whether it is a subtest that is expected to fail. */
    readonly inTodo: boolean,
  ) {}

  get count(): number {
    return this.results.length;
  }
}

/** Leaves a subtest that planned to skip everything, past any `eval` in it. */
export class SubtestSkipped extends ControlTransfer {}

export type Stream = 'output' | 'failure_output' | 'todo_output';
export type Setting =
  'use_numbers' | 'no_diag' | 'no_header' | 'no_ending' | 'no_log_results' | 'exported_to';

/** Tests often redirect or close the standard handles, so results go to copies of them. */
function copyHandle(name: string): Value {
  const [original, copy] = [ensureGlob(name), newAnonymousGlob('$handle')];
  // Finding this module in @INC may have left the statement tainted.
  taint.seen = false;
  if (!openHandle(copy, '>&', [original])) die(`Can't dup ${name}`);
  for (const glob of [original, copy]) ensureHandle(glob).autoflush = true;
  return retain(copy);
}

let standardCopies: Value[] | undefined;

export const standardHandles = (): Value[] =>
  (standardCopies ??= ['STDOUT', 'STDERR'].map(copyHandle));

const scalarText = (name: string): string => toText(specialGlob(name).scalar.get());

export class Builder {
  run!: TestRun;
  settings!: Partial<Record<Setting, Value>>;
  private readonly handles: Partial<Record<Stream, Value>> = {};
  pid = '';
  hasEnded = false;
  wasUsed = false;
  /** Once it is, Test2's hubs keep the score, and `run` and the handles are out of date. */
  isOnTest2 = false;

  constructor() {
    this.reset();
  }

  reset(): void {
    this.run = new TestRun(scalarText('0'), undefined, '', false);
    this.settings = { use_numbers: 1, no_header: 0, no_ending: 0 };
    this.pid = scalarText('$');
    this.hasEnded = false;
    this.resetHandles();
  }

  get isOriginalProcess(): boolean {
    return this.pid === scalarText('$');
  }

  is(setting: Setting): boolean {
    return toBoolean(this.settings[setting]);
  }

  handle(stream: Stream): Value {
    return this.handles[stream];
  }

  setHandle(stream: Stream, handle: Value): void {
    const old = this.handles[stream];
    this.handles[stream] = retain(handle);
    release(old);
  }

  resetHandles(): void {
    const [output, errors] = standardHandles();
    this.setHandle('output', output);
    this.setHandle('todo_output', output);
    this.setHandle('failure_output', errors);
  }

  /** The packages whose `$TODO` counts: the test's own, and the one that loaded the module. */
  todoPackages(): string[] {
    const exportedTo = this.settings.exported_to;
    return [testSite().stash.displayName, ...(exportedTo ? [toText(exportedTo)] : [])];
  }

  /** Why the next test is expected to fail, if it is. */
  todoReason(packages = this.todoPackages()): string | undefined {
    const reasons = packages.map((name) => findGlob(`${name}::TODO`)?.scalar.get());
    const reason = reasons.find((value) => toText(value) !== '');
    return this.run.todoStack.at(-1) ?? (reason === undefined ? undefined : toText(reason));
  }
}

const builders = new WeakMap<PerlHash, Builder>();
let shared: Builder | undefined;

export const sharedBuilder = (): Builder => (shared ??= new Builder());

/** Only `create` makes a builder of its own; every other object stands for the shared one. */
export function builderOf(self: Value): Builder {
  return (self instanceof PerlHash ? builders.get(self) : undefined) ?? sharedBuilder();
}

export function attachBuilder(self: PerlHash, builder: Builder): void {
  builders.set(self, builder);
}

/** The statement in the test file on whose behalf the current method was called. */
export const testSite = (): StatementRecord => frameAt(currentLevel()).caller;

export function atTestSite(): string {
  const { file, line } = testSite();
  return `at ${file} line ${line}`;
}

export function croak(message: string): never {
  dieWith(stringOf(`${message} ${atTestSite()}.\n`));
}
