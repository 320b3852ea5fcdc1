// What the system built-ins share: operands as the host wants them, and failures as Perl does.

import * as host from '../../host/index.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter, runtimeHooks } from '../../runtime/interpreter.ts';
import { toStringValue, toText } from '../../values/convert.ts';
import { hasWide } from '../../values/text.ts';
import { internalBytes } from '../../values/utf8.ts';
import type { Value } from '../../values/value.ts';

/** The bytes that perl holds, which is what it hands to the system. */
export function systemString(value: Value): string {
  return internalBytes(toStringValue(value));
}

/** For an operand that is binary data. */
export function byteString(value: Value, operation: string): string {
  const text = toText(value);
  return hasWide(text) ? die(`Wide character in ${operation}`) : text;
}

/** Whether a host call failed. If so it sets `$!`, and runs the handlers that interrupted it. */
export function hasFailed(result: unknown): result is number {
  if (!host.failed(result)) return false;
  interpreter.errno = -result;
  if (result === -host.EINTR || result === -host.EPIPE) runtimeHooks.checkSignals();
  return true;
}
