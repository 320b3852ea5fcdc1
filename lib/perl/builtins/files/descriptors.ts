// Operators on the descriptor behind a handle.

import * as host from '../../host/index.ts';
import { globIfHandle, globOf, handleIn, reportUnopened } from '../../io/lookup.ts';
import { fail, outcome, pathOf, succeeded } from '../../io/status.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { checkTaint } from '../../runtime/errors.ts';
import { runtimeHooks } from '../../runtime/interpreter.ts';
import { toInteger, toText } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { scalarOf, valueOf } from '../../values/scalar.ts';
import type { Value } from '../../values/value.ts';

function truncate(target: Value, size: Value): Value {
  const length = toInteger(size);
  const glob = globIfHandle(target);
  const path = glob ? '' : pathOf(target, 'truncate');
  checkTaint('truncate');
  if (!glob) return succeeded(host.truncate(path, length)) || undefined;
  const stream = handleIn(glob)?.input;
  if (!stream) return fail(host.EBADF);
  stream.flush();
  return succeeded(host.ftruncate(stream.fd, length)) || undefined;
}

function flock(target: Value, operation: Value): Value {
  const glob = globOf(target);
  const stream = handleIn(glob)?.input;
  if (!stream) return reportUnopened(glob, 'flock') ?? 0;
  stream.flush();
  const result = host.flock(stream.fd, toInteger(operation));
  if (result === -host.EINTR) runtimeHooks.checkSignals();
  return Number(succeeded(result));
}

/** Gives what the system call would. */
type Request = (fd: number, argument: Value, fill: (bytes: Buffer) => 0) => number;

function duplicating(closeOnExec: boolean): Request {
  return (fd, lowest) => {
    const copy = host.dup(fd, toInteger(lowest));
    if (copy >= 0) host.setCloseOnExec(copy, closeOnExec);
    return copy;
  };
}

const FCNTL_REQUESTS: Record<number, Request | undefined> = {
  /* F_DUPFD */ 0: duplicating(false),
  /* F_GETFD */ 1: (fd) => host.getCloseOnExec(fd),
  /* F_SETFD */ 2: (fd, flags) => host.setCloseOnExec(fd, (toInteger(flags) & 1) !== 0),
  /* F_GETFL */ 3: (fd) => host.getStatusFlags(fd),
  /* F_SETFL */ 4: (fd, flags) => host.setStatusFlags(fd, toInteger(flags)),
  /* F_DUPFD_CLOEXEC */ 1030: duplicating(true),
};

function setNonBlocking(fd: number, packed: Value): number {
  const flags = host.getStatusFlags(fd);
  if (flags < 0) return flags;
  const on = /[^\0]/.test(toText(packed).slice(0, 4));
  return host.setStatusFlags(fd, on ? flags | host.O_NONBLOCK : flags & ~host.O_NONBLOCK);
}

const windowSize: Request = (fd, _, fill) => {
  const size = host.windowSize(fd);
  return host.failed(size)
    ? size
    : fill(Buffer.from(Uint16Array.of(size[0], size[1], 0, 0).buffer));
};

const bytesAvailable: Request = (fd, _, fill) => {
  const count = host.bytesAvailable(fd);
  return count < 0 ? count : fill(Buffer.from(Int32Array.of(count).buffer));
};

/** Perl makes room for any structure in the argument, and the call fills its start. */
function fillArgument(argument: Item, bytes: Buffer): 0 {
  const padded = toText(valueOf(argument) ?? '').padEnd(256, '\0');
  scalarOf(argument).set(bytes.toString('latin1') + padded.slice(bytes.length));
  return 0;
}

const IOCTL_REQUESTS: Record<number, Request | undefined> = {
  /* TIOCGWINSZ */ 0x5413: windowSize,
  /* FIONREAD */ 0x541b: bytesAvailable,
  /* FIONBIO */ 0x5421: setNonBlocking,
  /* FIONCLEX */ 0x5450: (fd) => host.setCloseOnExec(fd, false),
  /* FIOCLEX */ 0x5451: (fd) => host.setCloseOnExec(fd, true),
};

function control(
  name: string,
  requests: Record<number, Request | undefined>,
  unknown: number,
): Builtin {
  function scalar(target: Value, request: Value, argument: Item): Value {
    const glob = globOf(target);
    const stream = handleIn(glob)?.input;
    if (!stream) return reportUnopened(glob, name);
    const perform = requests[toInteger(request)];
    checkTaint(name);
    const fill = (bytes: Buffer): 0 => fillArgument(argument, bytes);
    const result = outcome(perform?.(stream.fd, valueOf(argument) ?? 0, fill) ?? -unknown);
    return result === 0 ? '0 but true' : result;
  }
  return { prototype: '*$$', operands: ['handle', 'value', 'item'], scalar };
}

export const descriptorBuiltins: BuiltinTable = {
  truncate: { prototype: '$$', operands: ['handle', 'value'], scalar: truncate },
  flock: { prototype: '*$', scalar: flock },
  fcntl: control('fcntl', FCNTL_REQUESTS, host.EINVAL),
  ioctl: control('ioctl', IOCTL_REQUESTS, host.ENOTTY),
};
