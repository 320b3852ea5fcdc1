// From host results to `$!`, and from Perl values to file names.

import * as host from '../host/index.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { warnIf } from '../runtime/warnings.ts';
import { toStringValue } from '../values/convert.ts';
import { internalBytes } from '../values/utf8.ts';
import type { Value } from '../values/value.ts';

/** Sets `$!`, and gives the undef that most operators fail with. */
export function fail(errno: number): undefined {
  interpreter.errno = errno;
  return undefined;
}

/** Whether a host call worked. If it did not, `$!` says why. */
export function succeeded(result: unknown): boolean {
  if (!host.failed(result)) return true;
  interpreter.errno = -result;
  return false;
}

/** A host call's result, or undefined with `$!` set. */
export function outcome<T>(result: host.Result<T>): T | undefined {
  return succeeded(result) ? (result as T) : undefined;
}

export function errorText(): string {
  return host.errnoMessage(interpreter.errno);
}

export function bytesOf(value: Value): string {
  return internalBytes(toStringValue(value));
}

/** A file name. One with a NUL inside would name another file, so it becomes one that none has. */
export function pathOf(value: Value, operator: string, what = 'pathname'): string {
  const path = bytesOf(value);
  const nul = path.indexOf('\0');
  if (nul < 0) return path;
  if (nul === path.length - 1) return path.slice(0, nul);
  const shown = path.split('\0', 2).join('\\0');
  warnIf('syscalls', `Invalid \\0 character in ${what} for ${operator}: ${shown}`);
  return '';
}

export function warnAboutNewline(path: string, operator: string): void {
  if (!path.endsWith('\n')) return;
  warnIf('newline', `Unsuccessful ${operator} on filename containing newline`);
}
