// `die`, `warn`, `exit` and `caller`.

import type { BuiltinTable } from '../runtime/builtin.ts';
import { callerFrame, describeCallSite, describeFrame } from '../runtime/caller.ts';
import { callMethod } from '../runtime/calls.ts';
import { die, dieWith, ExitRequest, located, warnWith } from '../runtime/errors.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { findMethod } from '../runtime/mro.ts';
import { errorGlob } from '../runtime/symbols.ts';
import { concatenate, joinValues, toInteger, toStringValue, toText } from '../values/convert.ts';
import { Referent, stringOf, type Value } from '../values/value.ts';

/** What `die` or `warn` was given: an object, a complete message, or nothing. */
function message(args: Value[]): Value {
  if (args.length === 1 && args[0] instanceof Referent) return args[0];
  const string = joinValues('', args);
  return string.length === 0 ? undefined : located(string);
}

/** With nothing to say, they pass on `$@`. */
function previousError(suffix: string, otherwise: string): Value {
  const error = errorGlob.scalar.get();
  if (error instanceof Referent) return error;
  const isEmpty = error === undefined || toText(error) === '';
  return located(isEmpty ? otherwise : concatenate(toStringValue(error), suffix));
}

function propagatedError(): Value {
  const error = previousError('\t...propagated', 'Died');
  if (!(error instanceof Referent) || !error.blessed) return error;
  const { file, line } = interpreter.statement;
  return findMethod(error.blessed, 'PROPAGATE')
    ? callMethod(error, 'PROPAGATE', [stringOf(file), line])
    : error;
}

function frameAt(level: Value): Frame | undefined {
  return callerFrame(toInteger(level ?? 0));
}

function callerPackage(level?: Value): Value {
  return frameAt(level)?.caller.stash.nameValue;
}

function describing(describe: (frame: Frame) => Value[]): (level?: Value) => Value[] {
  return (level) => {
    const frame = frameAt(level);
    return frame ? describe(frame) : [];
  };
}

export const controlBuiltins: BuiltinTable = {
  die: { prototype: '@', scalar: (args: Value[]) => dieWith(message(args) ?? propagatedError()) },
  warn: {
    prototype: '@',
    scalar(args: Value[]) {
      const warning = message(args) ?? previousError('\t...caught', "Warning: something's wrong");
      // Only a handler gets the reference itself; printed, it is a message like any other.
      const isPrinted = warning instanceof Referent && interpreter.warnHook === undefined;
      warnWith(isPrinted ? located(toStringValue(warning)) : warning);
      return 1;
    },
  },
  exit: {
    prototype: ';$',
    scalar(...status: Value[]) {
      throw new ExitRequest(status.length > 0 ? toInteger(status[0]) : 0);
    },
  },
  caller: {
    prototype: ';$',
    scalar: callerPackage,
    list: describing(describeFrame),
    variant: (argumentCount) =>
      argumentCount === 0
        ? { prototype: '', scalar: callerPackage, list: describing(describeCallSite) }
        : undefined,
  },
  dump: { prototype: '', scalar: () => die('dump() is not implemented: Node cannot dump core') },
  // The compiler has its own code for these.
  wantarray: { prototype: '' },
  __SUB__: { prototype: '' },
  break: { prototype: '' },
  continue: { prototype: '' },
};
