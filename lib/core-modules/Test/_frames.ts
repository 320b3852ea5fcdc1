// Lets the Test modules' subs take part in the call stack as Perl subs do.
//
// $Test::Builder::Level counts frames, and other modules wrap, override and call these subs from
// Perl on the understanding that each call makes one.

import {
  callList,
  callMethod,
  Code,
  Context,
  ensureGlob,
  errorGlob,
  type Frame,
  FrameKind,
  interpreter,
  localizeScalar,
  mortal,
  restoreTo,
  retain,
  runtimeHooks,
  saveStack,
  type StatementRecord,
  stringOf,
  taint,
  toInteger,
  toText,
  type Glob,
  type Value,
} from '../../perl/api/index.ts';

export { type Definition, framedSubs } from '../_frames.ts';

export const VERSION = '1.302190';

const HIDDEN_FRAMES = [FrameKind.Main, FrameKind.Try, FrameKind.Barrier];

/** The frame that `caller(depth)` describes, or the outermost if there are not so many. */
export function frameAt(depth: number): Frame {
  let found = interpreter.frame;
  let remaining = depth;
  for (let frame = found; frame.parent && remaining >= 0; frame = frame.parent) {
    if (HIDDEN_FRAMES.includes(frame.kind)) continue;
    found = frame;
    remaining--;
  }
  return found;
}

export const levelGlob = (): Glob => ensureGlob('Test::Builder::Level');

export const currentLevel = (): number => toInteger(levelGlob().scalar.get());

/** Runs `action` with $Test::Builder::Level set, as by `local`. */
export function atLevel<T>(level: number, action: () => T): T {
  const mark = saveStack.length;
  localizeScalar(levelGlob()).set(level);
  const result = action();
  restoreTo(mark);
  return result;
}

/** Calls a method one level further from the test, so that it reports the same place. */
export const delegate = (invocant: Value, method: string, ...args: Value[]): Value =>
  atLevel(currentLevel() + 1, () => callMethod(invocant, method, args));

/** Evaluates Perl text of our own, which is never tainted, and leaves `$@` as it was. */
export function evalOwnCode(text: string): Value {
  const mark = saveStack.length;
  localizeScalar(errorGlob);
  taint.seen = false;
  const [result] = runtimeHooks.evalString(text, Context.Scalar);
  restoreTo(mark);
  return result;
}

/** A sub for what is best said in Perl. It is compiled at its first call, and gives a list. */
export function perlSub(body: string): (...args: Value[]) => Value[] {
  let code: Code | undefined;
  return (...args) => callList((code ??= retain(evalOwnCode(`sub { ${body} }`) as Code)), args);
}

const evalWithArguments = perlSub(`
  my ($code, @args) = @_;
  my ($result, $error, $hook);
  {
    local ($@, $SIG{__DIE__});
    $result = eval $code;
    ($error, $hook) = ($@, $SIG{__DIE__});
  }
  $SIG{__DIE__} = $hook if $hook;
  ($result, $error)`);

/** Evaluates Perl code that sees its arguments in `@args`, leaving `$@` as it was. */
export function evaluate(code: string, ...args: Value[]): { result: Value; error: Value } {
  const [result, error] = evalWithArguments(stringOf(code), ...args);
  return { result: mortal(result), error };
}

/** Perl code that turns on the warnings that a statement had. */
export function warningsOf({ warnings }: StatementRecord): string {
  const hex = warnings === undefined ? undefined : Buffer.from(warnings, 'latin1').toString('hex');
  return `BEGIN { \${^WARNING_BITS} = ${hex ? `"${hex.replace(/../g, '\\x$&')}"` : 'undef'} }`;
}

/** A value in quotes, as diagnostics show it. */
export const quoted = (value: Value): string =>
  value === undefined ? 'undef' : `'${toText(value)}'`;
