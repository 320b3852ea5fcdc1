// pipe, and the socket built-ins.

import * as host from '../../host/index.ts';
import {
  attachDescriptor,
  closeHandle,
  globOf,
  globToOpen,
  handleOf,
  reportUnopened,
} from '../../io/index.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { checkTaint, die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { isNumber, toInteger } from '../../values/convert.ts';
import type { Scalar } from '../../values/scalar.ts';
import { tainted } from '../../values/taint.ts';
import type { Value } from '../../values/value.ts';
import { byteString, hasFailed, systemString } from './operands.ts';

/** The glob of a handle that is about to be opened, closed first so that its number is free. */
function vacated(value: Value): ReturnType<typeof globToOpen> {
  const glob = globToOpen(value);
  const handle = handleOf(glob);
  if (handle && handle.fd >= 0) closeHandle(handle, false);
  return glob;
}

function descriptorOf(value: Value, operation: string): number | undefined {
  const fd = handleOf(value)?.fd ?? -1;
  if (fd >= 0 && (operation === 'send' || operation === 'recv') && handleOf(value)?.input?.utf8) {
    die(`${operation}() isn't allowed on :utf8 handles`);
  }
  if (fd >= 0) return fd;
  reportUnopened(globOf(value), operation, 'socket');
  interpreter.errno = host.EBADF;
  return undefined;
}

/** A built-in whose first operand is an open socket. A failure of `call` becomes undef and `$!`. */
function onSocket(
  name: string,
  prototype: string,
  call: (fd: number, ...rest: never[]) => host.Result<Value>,
): Builtin {
  return {
    prototype,
    scalar(socket: Value, ...rest: never[]) {
      const fd = descriptorOf(socket, name);
      const result = fd === undefined ? undefined : call(fd, ...rest);
      return hasFailed(result) ? undefined : result;
    },
  };
}

function pipe(reader: Value, writer: Value): Value {
  const globs = [vacated(reader), vacated(writer)];
  const ends = host.pipe();
  if (hasFailed(ends)) return undefined;
  attachDescriptor(globs[0], ends[0], '<');
  attachDescriptor(globs[1], ends[1], '>');
  return true;
}

function socketKind(operation: string, operands: Value[]): [number, number, number] {
  const [family, type, protocol] = operands.map(toInteger);
  checkTaint(operation);
  return [family, type, protocol];
}

function socket(handle: Value, ...kind: Value[]): Value {
  const glob = vacated(handle);
  const fd = host.socket(...socketKind('socket', kind));
  if (hasFailed(fd)) return undefined;
  attachDescriptor(glob, fd, 's');
  return true;
}

function socketpair(first: Value, second: Value, ...kind: Value[]): Value {
  const globs = [vacated(first), vacated(second)];
  const ends = host.socketpair(...socketKind('socketpair', kind));
  if (hasFailed(ends)) return undefined;
  ends.forEach((fd, index) => attachDescriptor(globs[index], fd, 's'));
  return true;
}

function accept(handle: Value, listener: Value): Value {
  const fd = descriptorOf(listener, 'accept');
  const accepted = fd === undefined ? undefined : host.accept(fd);
  if (accepted === undefined || hasFailed(accepted)) return undefined;
  attachDescriptor(vacated(handle), accepted.fd, 's');
  return accepted.peer;
}

function withAddress(name: 'bind' | 'connect'): Builtin {
  return onSocket(name, '*$', (fd, packed: Value) => {
    const address = systemString(packed);
    checkTaint(name);
    return host[name](fd, address) || true;
  });
}

function setsockopt(fd: number, level: Value, name: Value, value: Value): host.Result<Value> {
  const isInteger = value === undefined || typeof value === 'boolean' || isNumber(value);
  const packed = isInteger
    ? Buffer.from(Int32Array.of(toInteger(value)).buffer).toString('latin1')
    : byteString(value, 'setsockopt');
  return host.setsockopt(fd, toInteger(level), toInteger(name), packed) || true;
}

function send(fd: number, data: Value, flags: Value, to?: Value): number {
  const address = to === undefined ? undefined : systemString(to);
  interpreter.errno = 0;
  return host.send(fd, byteString(data, 'send'), toInteger(flags), address);
}

function recv(fd: number, buffer: Scalar, length: Value, flags: Value): host.Result<Value> {
  const wanted = toInteger(length);
  if (wanted < 0) die('Negative length');
  if (buffer.get() === undefined) buffer.set('');
  const received = host.recv(fd, wanted, toInteger(flags));
  if (host.failed(received)) return received;
  buffer.set(tainted(received.data));
  return received.sender;
}

export function socketBuiltins(): BuiltinTable {
  return {
    pipe: { prototype: '**', operands: ['newHandle', 'newHandle'], scalar: pipe },
    socket: {
      prototype: '*$$$',
      operands: ['newHandle', 'value', 'value', 'value'],
      scalar: socket,
    },
    socketpair: {
      prototype: '**$$$',
      operands: ['newHandle', 'newHandle', 'value', 'value', 'value'],
      scalar: socketpair,
    },
    accept: { prototype: '**', operands: ['newHandle', 'handle'], scalar: accept },
    bind: withAddress('bind'),
    connect: withAddress('connect'),
    listen: onSocket(
      'listen',
      '*$',
      (fd, backlog: Value) => host.listen(fd, toInteger(backlog)) || true,
    ),
    shutdown: onSocket('shutdown', '*$', (fd, how: Value) =>
      Number(!hasFailed(host.shutdown(fd, toInteger(how)))),
    ),
    getsockname: onSocket('getsockname', '*', host.getsockname),
    getpeername: onSocket('getpeername', '*', host.getpeername),
    getsockopt: onSocket('getsockopt', '*$$', (fd, level: Value, name: Value) =>
      host.getsockopt(fd, toInteger(level), toInteger(name)),
    ),
    setsockopt: onSocket('setsockopt', '*$$$', setsockopt),
    send: onSocket('send', '*$$;$', send),
    recv: onSocket('recv', '*\\$$$', recv),
  };
}
