// `readline` and `eof`.

import { callMethod, callMethodList, listOf } from '../runtime/calls.ts';
import { globAround } from '../runtime/dereference.ts';
import { callHandler, findOverload, overloadsOf } from '../runtime/overload.ts';
import { Context } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { Glob, IoReferent } from '../values/glob.ts';
import { taint, tainted } from '../values/taint.ts';
import { Referent, type Value } from '../values/value.ts';
import { isArgv, openNextFile, resumeFileList } from './argv.ts';
import { decodeInput } from './characters.ts';
import type { Handle } from './handle.ts';
import { ensureHandle, globOf, handleIn, reportUnopened, reportWrongWay } from './lookup.ts';
import { readRecord, recordSeparator } from './records.ts';
import { ioState } from './state.ts';
import { END_OF_INPUT, type Stream } from './stream.ts';

function accept(handle: Handle, stream: Stream, bytes: string): Value {
  handle.lineNumber++;
  handle.hasBeenRead = true;
  const record = stream.utf8 ? decodeInput(bytes) : bytes;
  return taint.mode === 0 || handle.untainted ? record : tainted(record);
}

/** The handle, ready to be read from, or undefined after the proper warning. */
function readableHandle(glob: Glob, literal: boolean): Handle | undefined {
  const handle = isArgv(glob) ? ensureHandle(glob) : handleIn(glob);
  if (handle?.input) return handle.input.readable ? handle : reportWrongWay(glob, 'output');
  if (!handle || !isArgv(glob)) return reportUnopened(glob, 'readline');
  return resumeFileList(glob, handle, literal) ? handle : undefined;
}

function nextRecord(glob: Glob, alone: boolean, literal: boolean): Value {
  const handle = readableHandle(glob, literal);
  for (let stream; handle && (stream = handle.input);) {
    const separator = recordSeparator();
    const bytes = stream === ioState.slurped ? '' : readRecord(stream, separator);
    if (separator === undefined && isArgv(glob)) ioState.slurped = stream;
    const isEmptyFile = alone && separator === undefined && !handle.hasBeenRead && !stream.error;
    if (bytes !== '' || isEmptyFile) return accept(handle, stream, bytes);
    if (!isArgv(glob) || !openNextFile(glob, literal)) break;
  }
  return undefined;
}

/** The next record of a glob's handle, in scalar context. */
export function readLine(glob: Glob, literal = false): Value {
  const handle = glob.slots.io as Handle | undefined;
  ioState.lastRead = glob;
  if (handle !== undefined) {
    if (handle.tied !== undefined) return callMethod(handle.tied, 'READLINE');
    const stream = handle.input;
    if (stream !== undefined && stream.at < stream.chunk.length && recordSeparator() === '\n') {
      return accept(handle, stream, stream.readUntil('\n'));
    }
  }
  return nextRecord(glob, true, literal);
}

export function readLines(glob: Glob, literal = false): Value[] {
  const tied = handleIn(glob)?.tied;
  ioState.lastRead = glob;
  if (tied) return callMethodList(tied, 'READLINE');
  const records: Value[] = [];
  for (let record; (record = nextRecord(glob, false, literal)) !== undefined;) records.push(record);
  return records;
}

/** What an object's `<>` overloading gives, if it has any. */
export function iterateOverloaded(value: Value, context: Context): Value[] | undefined {
  const handler = value instanceof Referent && value.blessed && findOverload(value, '<>');
  return handler ? listOf(callHandler(handler, [value, undefined, false], context)) : undefined;
}

/** `scalar readline $value`. */
export function readLineFrom(value: Value): Value {
  if (value instanceof Glob && value.blessed === undefined) return readLine(value);
  if (value instanceof IoReferent && !overloadsOf(value)) return readLine(globAround(value));
  const overloaded = iterateOverloaded(value, Context.Scalar);
  return overloaded ? overloaded[0] : readLine(globToRead(value));
}

export function readLinesFrom(value: Value): Value[] {
  return iterateOverloaded(value, Context.List) ?? readLines(globToRead(value));
}

function globToRead(value: Value): Glob {
  return globOf(value ?? toText(value));
}

export function isAtEnd(glob: Glob): boolean {
  const stream = handleIn(glob)?.input;
  if (stream && !stream.readable) reportWrongWay(glob, 'output');
  return !stream?.readable || stream.peek() === END_OF_INPUT;
}

/** `eof()`: whether all the files of `<>` are used up. */
export function isAtEndOfFileList(glob: Glob): boolean {
  const handle = ensureHandle(glob);
  if (!handle.input && !resumeFileList(glob, handle, false)) return true;
  while (isAtEnd(glob)) if (glob.array.length === 0 || !openNextFile(glob, false)) return true;
  return false;
}
