// The operators that write.

import * as host from '../../host/index.ts';
import { writeDescriptor } from '../../io/descriptor-stream.ts';
import { globOf, globToOpen, handleIn, reportUnwritable } from '../../io/lookup.ts';
import { finishOutput, printTo, writeValue } from '../../io/printing.ts';
import { ioState } from '../../io/state.ts';
import { outcome } from '../../io/status.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
import { die } from '../../runtime/errors.ts';
import { hasHint, runtimeHooks } from '../../runtime/interpreter.ts';
import { Hint } from '../../runtime/statement.ts';
import { toInteger, toStringValue } from '../../values/convert.ts';
import type { Glob } from '../../values/glob.ts';
import { hasWide } from '../../values/text.ts';
import { internalBytes } from '../../values/utf8.ts';
import { textOf, type Value } from '../../values/value.ts';
import { formatValues } from '../sprintf.ts';
import { callTied, isTied } from './tied.ts';

function destination(object: Value | null): Glob {
  return object === null ? ioState.selected : globToOpen(object);
}

function printf(object: Value | null, values: Value[]): Value {
  const glob = destination(object);
  const handle = handleIn(glob);
  if (handle?.tied) return callTied(glob, 'PRINTF', values);
  if (!handle?.output) return reportUnwritable(glob, 'printf');
  const string = formatValues(values.length > 0 ? values.shift() : '', values);
  return writeValue(handle, string) ? finishOutput(handle) : undefined;
}

function syswrite(target: Value, data: Value, ...range: Value[]): Value {
  const glob = globOf(target);
  if (isTied(glob)) {
    return callTied(glob, 'WRITE', [data, ...tiedRange(data, range)]);
  }
  const stream = handleIn(glob)?.output;
  if (!stream) return reportUnwritable(glob, 'syswrite');
  if (stream.utf8) die("syswrite() isn't allowed on :utf8 handles");
  const string = toStringValue(data);
  const bytes = hasHint(Hint.Bytes) ? internalBytes(string) : textOf(string);
  if (typeof string !== 'string' && hasWide(bytes)) die('Wide character in syswrite');
  const length = range.length > 0 ? toInteger(range[0]) : bytes.length;
  if (length < 0) die('Negative length');
  const offset = range.length > 1 ? toInteger(range[1]) : 0;
  if (Math.abs(offset) > bytes.length) die('Offset outside string');
  const from = offset < 0 ? bytes.length + offset : offset;
  const count = writeDescriptor(stream.fd, bytes.slice(from, from + length));
  if (count === -host.EINTR || count === -host.EPIPE) runtimeHooks.checkSignals();
  return outcome(count);
}

/** WRITE is always given a length. */
function tiedRange(data: Value, range: Value[]): Value[] {
  return range.length > 0 ? range : [internalBytes(toStringValue(data)).length];
}

export const outputBuiltins: BuiltinTable = {
  print: {
    prototype: undefined,
    operands: ['object', 'list'],
    scalar: (object: Value | null, values: Value[]) => printTo(destination(object), values, false),
  },
  say: {
    prototype: undefined,
    operands: ['object', 'list'],
    scalar: (object: Value | null, values: Value[]) => printTo(destination(object), values, true),
  },
  printf: { prototype: undefined, operands: ['object', 'list'], scalar: printf },
  syswrite: { prototype: '*$;$$', scalar: syswrite },
};
