// `print` and `say`.

import { callMethod } from '../runtime/calls.ts';
import { localizeScalar } from '../runtime/local.ts';
import { restoreTo, saveStack } from '../runtime/save-stack.ts';
import { toStringValue } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import { type Scalar, ScalarFlag } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { encodeOutput } from './characters.ts';
import type { Handle } from './handle.ts';
import { reportUnwritable } from './lookup.ts';
import { ioState } from './state.ts';

/** So many are joined before they are written. */
const FEW_VALUES = 16;

/** Converting a value may run Perl code that closes the handle, so its stream is fetched after. */
export function writeValue(handle: Handle, value: Value): boolean {
  const string = toStringValue(value);
  if (typeof string === 'string' && handle.output?.utf8 === false) {
    return handle.output.write(string);
  }
  const bytes = encodeOutput(string, handle.output?.utf8 ?? false);
  return handle.output?.write(bytes) ?? false;
}

/** Ends an output operator: flushes under `$|`, and gives the operator's result. */
export function finishOutput(handle: Handle): true | undefined {
  const stream = handle.output;
  if (stream === undefined || stream.error !== 0) return undefined;
  return !handle.autoflush || stream.flush() ? true : undefined;
}

function sayTied(tied: Scalar, values: Value[]): Value {
  const mark = saveStack.length;
  localizeScalar(ioState.terminator).set('\n');
  const result = callMethod(tied, 'PRINT', values);
  restoreTo(mark);
  return result;
}

/** Whether `$,` or `$\` is plainly undefined. */
function isUnset({ slots: { scalar } }: Glob): boolean {
  return scalar.value === undefined && (scalar.flags & ScalarFlag.SlowGet) === 0;
}

export function printTo(glob: Glob, values: Value[], isSay: boolean): Value {
  const handle = glob.slots.io as Handle | undefined;
  const stream = handle !== undefined && handle.tied === undefined ? handle.output : undefined;
  const isPlain = stream !== undefined && !stream.utf8 && values.length <= FEW_VALUES;
  if (!isPlain || !isUnset(ioState.fieldSeparator) || !isUnset(ioState.terminator)) {
    return printInGeneral(glob, values, isSay);
  }
  let text = '';
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'string') text = i === 0 ? value : text + value;
    else if (typeof value === 'number' && (value | 0) === value) text += value;
    else return printInGeneral(glob, values, isSay);
  }
  if (!stream.write(isSay ? `${text}\n` : text) || stream.error !== 0) return undefined;
  return !handle!.autoflush || stream.flush() ? true : undefined;
}

function printInGeneral(glob: Glob, values: Value[], isSay: boolean): Value {
  const handle = glob.slots.io as Handle | undefined;
  if (handle?.tied !== undefined) {
    return isSay ? sayTied(handle.tied, values) : callMethod(handle.tied, 'PRINT', values);
  }
  if (handle?.output === undefined) return reportUnwritable(glob, isSay ? 'say' : 'print');
  for (let i = 0; i < values.length; i++) {
    const separator = i > 0 ? ioState.fieldSeparator.slots.scalar.get() : undefined;
    if (separator !== undefined) writeValue(handle, separator);
    if (!writeValue(handle, values[i])) return undefined;
  }
  const terminator = isSay ? '\n' : ioState.terminator.slots.scalar.get();
  if (terminator !== undefined) writeValue(handle, terminator);
  return finishOutput(handle);
}
