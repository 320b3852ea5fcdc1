// `die` and `warn`, and catching what is thrown.

import { Code, Context } from '../values/code.ts';
import { concatenate, toStringValue, toText } from '../values/convert.ts';
import { freeTemps, release, retain, temps } from '../values/counting.ts';
import { Glob, GlobValue } from '../values/glob.ts';
import { constantScalar, Scalar } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import { freeing, Referent, stringOf, type StringValue, type Value } from '../values/value.ts';
import { Frame, FrameKind, interpreter, mainStash, runtimeHooks } from './interpreter.ts';
import { onScopeExit, restoreTo, saveStack, unwindTo } from './save-stack.ts';
import { errorGlob, findGlob } from './symbols.ts';
import { warnUnlessDisabled } from './warnings.ts';

/** What `die` throws. It is no Error, which would capture a JavaScript stack. */
export class PerlError {
  readonly statement = interpreter.statement;

  /** Holds a count on `value`, which whoever finally catches it must release. */
  constructor(readonly value: Value) {
    retain(value);
  }
}

/** A throw that `eval` lets pass. */
export abstract class ControlTransfer {}

export class ExitRequest extends ControlTransfer {
  constructor(readonly status: number) {
    super();
  }
}

/** ` at FILE line N.\n`, with the input position and the phase where perl gives them. */
export function whereabouts(): string {
  const { file, line } = interpreter.statement;
  const place = line === 0 ? '' : ` at ${file} line ${line}`;
  const phase = interpreter.phase === 'DESTRUCT' ? ' during global destruction' : '';
  return `${place}${runtimeHooks.inputPosition()}${phase}.\n`;
}

/** A message as `die` and `warn` complete it. */
export function located(message: StringValue): StringValue {
  return toText(message).endsWith('\n') ? message : concatenate(message, stringOf(whereabouts()));
}

/** Dies with a message (text), adding the place unless it ends in a newline. */
export function die(message: string): never {
  dieWith(located(stringOf(message)));
}

/** Dies with exactly this value, by way of `$SIG{__DIE__}`. */
export function dieWith(value: Value): never {
  if (interpreter.dieHook !== undefined) runHook('dieHook', value);
  throw new PerlError(value);
}

/** Warns with a message (text), whatever warnings are on. See warnings.ts for the others. */
export function warn(message: string): void {
  warnWith(located(stringOf(message)));
}

/** Warns with exactly this value, by way of `$SIG{__WARN__}`. */
export function warnWith(value: Value): void {
  if (interpreter.warnHook !== undefined && runHook('warnHook', value)) return;
  runtimeHooks.writeError(toStringValue(value));
}

const runningDieHooks = new Set<Code>();

function runHook(name: 'dieHook' | 'warnHook', message: Value): boolean {
  const hook = interpreter[name];
  const code = hookCode(hook);
  if (!code?.body || (name === 'dieHook' && runningDieHooks.has(code))) return false;
  const { op } = interpreter;
  const mark = saveStack.length;
  // A hook is off while it runs, unless it sets another.
  interpreter[name] = undefined;
  if (name === 'dieHook') runningDieHooks.add(code);
  onScopeExit(() => {
    runningDieHooks.delete(code);
    if (interpreter[name] === undefined) interpreter[name] = hook;
    else release(hook);
  });
  const argument = new Scalar(retain(message));
  argument.readOnly = !(message instanceof Referent);
  temps.push(argument);
  code.body.call(code, [argument], Context.Void);
  restoreTo(mark);
  interpreter.op = op;
  return true;
}

function hookCode(hook: Value): Code | undefined {
  if (hook instanceof Code) return hook;
  if (hook instanceof Glob) return hook.code;
  if (hook instanceof GlobValue) return hook.glob.code;
  return hook === undefined ? undefined : findGlob(toText(hook), mainStash)?.code;
}

/** V8's limits, and perl's words for reaching them. */
const ENGINE_LIMITS: [RegExp, string][] = [
  [/call stack size/, 'Out of memory: recursion or nesting is too deep'],
  [/string length|string longer|allocation failed|"size" is|too big/, 'Out of memory!'],
  [/array length|maximum size/, 'Out of memory during list extend'],
];

/** Anything thrown but a ControlTransfer, as a Perl error. A fault of ours becomes a panic. */
export function asPerlError(thrown: unknown): PerlError {
  if (thrown instanceof PerlError) return thrown;
  if (!(thrown instanceof Error)) throw thrown;
  freeing.depth = 0;
  const limit = ENGINE_LIMITS.find(([pattern]) => pattern.test(thrown.message));
  const detail = panics.showTrace ? thrown.stack : thrown.message;
  return new PerlError(located(stringOf(limit ? limit[1] : `panic: ${detail}`)));
}

export const panics = { showTrace: false };

/** Enters a frame that is no sub call. Leave it with `leaveFrame`. */
export function enterFrame(frame: Frame, context: Context, catches: boolean): Frame {
  frame.parent = interpreter.frame;
  frame.context = context;
  frame.catches = catches;
  frame.saveMark = saveStack.length;
  return (interpreter.frame = frame);
}

export function leaveFrame(frame: Frame): void {
  restoreTo(frame.saveMark);
  interpreter.frame = frame.parent as Frame;
  interpreter.place = frame.calledFrom;
}

/** Unwinds through `frame`, and gives the error that was thrown. Throws anything else onward. */
export function catchAt(frame: Frame, thrown: unknown): PerlError {
  let error = asPerlError(thrown);
  for (;;) {
    try {
      unwindTo(frame.parent as Frame);
      return error;
    } catch (another) {
      error = asPerlError(another);
    }
  }
}

/**
 * `eval { ... }` for TypeScript, but for `$@`, which it leaves alone. Gives the error, if any,
 * whose value is mortal. Always catch through this: a bare `try` leaves the call stack unwound.
 */
export function attempt(action: () => void): PerlError | undefined {
  const { statement, lastMatch } = interpreter;
  const frame = new Frame(FrameKind.EvalBlock, interpreter.frame.pad, statement);
  const floor = temps.length;
  enterFrame(frame, Context.Void, true);
  try {
    action();
    leaveFrame(frame);
    return undefined;
  } catch (thrown) {
    const error = catchAt(frame, thrown);
    interpreter.lastMatch = lastMatch;
    freeTemps(floor);
    if (typeof error.value === 'object') temps.push(error.value);
    return error;
  }
}

/** Sets `$@`. */
export function setEvalError(value: Value): void {
  if (errorGlob.scalar.readOnly) errorGlob.setScalar(constantScalar(undefined)).readOnly = false;
  errorGlob.scalar.set(value);
}

/** Under -T, refuses to go on if a tainted value has been converted since the operator began. */
export function checkTaint(operation: string): void {
  if (!taint.seen) return;
  const option = taint.mode > 0 ? '-T' : '-t';
  const message = `Insecure dependency in ${operation} while running with ${option} switch`;
  if (taint.mode > 0 && !taint.unsafe) die(message);
  warnUnlessDisabled('taint', message);
}
