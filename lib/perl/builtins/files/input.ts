// The operators that read.

import * as host from '../../host/index.ts';
import { readCharacters } from '../../io/characters.ts';
import { readDescriptor } from '../../io/descriptor-stream.ts';
import { globOf, handleIn, reportUnopened, reportWrongWay } from '../../io/lookup.ts';
import { isAtEnd, isAtEndOfFileList, readLine, readLineFrom } from '../../io/readline.ts';
import { readLines, readLinesFrom } from '../../io/readline.ts';
import { ioState } from '../../io/state.ts';
import { fail, outcome } from '../../io/status.ts';
import type { Stream } from '../../io/stream.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { die } from '../../runtime/errors.ts';
import { hasHint, interpreter, runtimeHooks } from '../../runtime/interpreter.ts';
import { operandString } from '../../runtime/operators.ts';
import { Hint } from '../../runtime/statement.ts';
import { concatenate, toInteger } from '../../values/convert.ts';
import type { Scalar } from '../../values/scalar.ts';
import { tainted } from '../../values/taint.ts';
import { type StringValue, Utf8String, type Value } from '../../values/value.ts';
import { callTied, isTied } from './tied.ts';

/** The first `length` characters, padded with NULs if there are fewer. */
function prefixOf(string: StringValue, length: number): StringValue {
  if (length === string.length) return string;
  if (length > string.length) return concatenate(string, '\0'.repeat(length - string.length));
  if (typeof string === 'string') return string.slice(0, length);
  return new Utf8String(string.text.slice(0, string.offsetOf(length)), length);
}

/** What stays of a buffer that is read into at `offset`. */
function keptPart(buffer: Scalar, offset: number): StringValue {
  if (offset === 0 && typeof buffer.value !== 'object' && buffer.flags === 0) return '';
  const old = operandString(buffer.get() ?? '');
  if (-offset > old.length) die('Offset outside string');
  return prefixOf(old, offset < 0 ? old.length + offset : offset);
}

type Fetch = (stream: Stream, length: number) => StringValue | undefined;

function reader(operator: string, fetch: Fetch): Builtin {
  function scalar(target: Value, buffer: Scalar, count: Value, ...rest: Value[]): Value {
    const glob = globOf(target);
    if (isTied(glob)) return callTied(glob, 'READ', [buffer, count, ...rest]);
    if (buffer.flags === 0 && buffer.value === undefined) buffer.set('');
    const length = toInteger(count);
    if (length < 0) die('Negative length');
    const handle = handleIn(glob);
    fail(0);
    if (!handle?.input) return reportUnopened(glob, operator);
    const kept = keptPart(buffer, rest.length > 0 ? toInteger(rest[0]) : 0);
    if (!handle.input.readable) return reportWrongWay(glob, 'output');
    const data = fetch(handle.input, length);
    if (data === undefined) return undefined;
    const contents = concatenate(kept, data);
    buffer.set(handle.untainted ? contents : tainted(contents));
    return data.length;
  }
  return { prototype: '*\\$$;$', scalar };
}

function readBuffered(stream: Stream, length: number): StringValue | undefined {
  const data = readCharacters(stream, length);
  const hasFailed = stream.error !== 0 || interpreter.errno === host.EAGAIN;
  return data.length === 0 && length > 0 && hasFailed ? undefined : data;
}

function readUnbuffered(stream: Stream, length: number): StringValue | undefined {
  if (stream.utf8 && !hasHint(Hint.Bytes)) die("sysread() isn't allowed on :utf8 handles");
  const result = readDescriptor(stream.fd, length);
  if (result === -host.EINTR) runtimeHooks.checkSignals();
  return outcome(result);
}

function getc(...args: Value[]): Value {
  const glob = args.length > 0 ? globOf(args[0]) : ioState.stdin;
  if (isTied(glob)) return callTied(glob, 'GETC');
  const stream = handleIn(glob)?.input;
  if (!stream) return reportUnopened(glob, 'getc');
  return isAtEnd(glob) ? fail(host.EBADF) : tainted(readCharacters(stream, 1));
}

/** A tied handle is told which form was used: 0 for `eof`, 1 for `eof(FH)` and 2 for `eof()`. */
function eof(...args: Value[]): Value {
  if (args.length > 0) ioState.lastRead = globOf(args[0]);
  const glob = ioState.lastRead;
  if (!glob) return true;
  return isTied(glob) ? callTied(glob, 'EOF', [args.length]) : isAtEnd(glob);
}

function eofOfAllFiles(): Value {
  const glob = (ioState.lastRead = ioState.argv);
  return isTied(glob) ? callTied(glob, 'EOF', [2]) : isAtEndOfFileList(glob);
}

function readingArgv(literal: boolean): Builtin {
  return {
    prototype: '',
    scalar: () => readLine(ioState.argv, literal),
    list: () => readLines(ioState.argv, literal),
  };
}

export const inputBuiltins: BuiltinTable = {
  readline: {
    prototype: ';*',
    scalar: readLineFrom,
    list: readLinesFrom,
    variant: (count) => (count === 0 ? readingArgv(false) : undefined),
  },
  '<<>>': readingArgv(true),
  read: reader('read', readBuffered),
  sysread: reader('sysread', readUnbuffered),
  getc: { prototype: ';*', scalar: getc },
  eof: { prototype: ';*', scalar: eof },
  'eof()': { prototype: '', scalar: eofOfAllFiles },
};
