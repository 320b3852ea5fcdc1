// bind, listen, connect and accept, on libuv's handles.

import { accessSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { AF_INET, AF_INET6, AF_UNIX, familyOf, packInternetAddress } from './addresses.ts';
import { unixPathOf, unpackInternetAddress } from './addresses.ts';
import { toNodeString } from './bytes.ts';
import { O_RDWR, POLLOUT, W_OK } from './constants.ts';
import { descriptorTable, OpenFile } from './descriptor-table.ts';
import * as errno from './errno.ts';
import { awaitReady, isReady } from './poll.ts';
import { readProcFile } from './proc.ts';
import { failed, perform, type Result } from './result.ts';
import { fromNodeAddress, type Handle, newHandle, newRequest } from './socket-handles.ts';
import { type NodeAddress, toNodeAddress } from './socket-handles.ts';
import {
  applyOptions,
  IPV6_ONLY,
  isOptionOn,
  REUSE_ADDRESS,
  REUSE_PORT,
} from './socket-options.ts';
import { SOCK_DGRAM, SOCK_STREAM, Socket, type SocketState } from './socket.ts';

export const UNNAMED_UNIX_ADDRESS = '\x01\0';

const BIND_FLAGS = {
  tcp: { [IPV6_ONLY]: 1, [REUSE_PORT]: 2 },
  udp: { [IPV6_ONLY]: 1, [REUSE_ADDRESS]: 4, [REUSE_PORT]: 256 },
};

/** Closing the handle that bound a path would remove the path, which is not ours to do. */
const pathBinders: Handle[] = [];

export function newSocket(state: SocketState, real = openSync('/dev/null', O_RDWR)): Socket {
  const file = new OpenFile(real, O_RDWR);
  return (file.endpoint = new Socket(file, state));
}

/** Works out what a socket that came from the parent process is, from the kernel's lists. */
export function adoptInherited(file: OpenFile): Socket {
  descriptorTable();
  const inode = new RegExp(`^.* ${fstatSync(file.real).ino}(?: .*)?$`, 'm');
  const state: SocketState = {
    family: AF_UNIX,
    type: SOCK_STREAM,
    phase: 'connected',
    options: new Map(),
  };
  for (const list of ['tcp', 'tcp6', 'udp', 'udp6']) {
    const status = readProcFile(`self/net/${list}`)?.match(inode)?.[0].trim().split(/ +/)[3];
    if (status === undefined) continue;
    state.family = list.endsWith('6') ? AF_INET6 : AF_INET;
    state.type = list.startsWith('tcp') ? SOCK_STREAM : SOCK_DGRAM;
    if (status === '0A') state.phase = 'listening';
    if (status === '07') state.phase = 'bound';
  }
  if (readProcFile('self/net/unix')?.match(inode)?.[0].includes(' 00010000 '))
    state.phase = 'listening';
  return (file.endpoint = new Socket(file, state));
}

export function anyAddress({ state }: Socket): string {
  return packInternetAddress({ port: 0, ip: '\0'.repeat(state.family === AF_INET ? 4 : 16) });
}

/** The address that the kernel reports for one end. */
export function addressOf(handle: Handle, end: 'getsockname' | 'getpeername'): Result<string> {
  const address: NodeAddress = {};
  return handle[end]?.(address) || (fromNodeAddress(address) ?? UNNAMED_UNIX_ADDRESS);
}

function checkFamily({ state }: Socket, sockaddr: string): number {
  if (sockaddr.length < 2) return -errno.EINVAL;
  if (familyOf(sockaddr) === state.family) return 0;
  return state.family === AF_UNIX ? -errno.EINVAL : -errno.EAFNOSUPPORT;
}

function bindPath(socket: Socket, sockaddr: string): number {
  const path = unixPathOf(sockaddr);
  const name = toNodeString(path);
  if (!name) return -errno.EINVAL;
  const binder = newHandle('pipe');
  const error = binder.bind(name);
  if (error) return error;
  pathBinders.push(binder);
  socket.adopt(binder.fd);
  socket.state.local = UNNAMED_UNIX_ADDRESS + path + (path.startsWith('\0') ? '' : '\0');
  return 0;
}

function bindPort(socket: Socket, sockaddr: string, kind: 'tcp' | 'udp'): number {
  const address = unpackInternetAddress(sockaddr);
  if (!address) return -errno.EINVAL;
  const handle = newHandle(kind);
  let flags = 0;
  for (const [key, flag] of Object.entries(BIND_FLAGS[kind]))
    if (isOptionOn(socket, key)) flags |= flag;
  const method = socket.state.family === AF_INET6 ? 'bind6' : 'bind';
  // libuv keeps EADDRINUSE back until the next call.
  const local =
    handle[method](...toNodeAddress(address), flags) || addressOf(handle, 'getsockname');
  if (failed(local)) handle.close();
  else socket.adopt(handle.fd, handle);
  return failed(local) ? local : 0;
}

export function bindSocket(socket: Socket, sockaddr: string): number {
  if (socket.state.phase !== 'new') return -errno.EINVAL;
  const { kind } = socket;
  const error =
    checkFamily(socket, sockaddr) ||
    (kind === 'pipe' ? bindPath(socket, sockaddr) : bindPort(socket, sockaddr, kind));
  if (!error) applyOptions(socket);
  return error;
}

export function ensureBound(socket: Socket): number {
  if (socket.state.phase !== 'new') return 0;
  return socket.kind === 'pipe' ? -errno.EINVAL : bindSocket(socket, anyAddress(socket));
}

export function listenOn(socket: Socket, backlog: number): number {
  if (socket.kind === 'udp') return -errno.EOPNOTSUPP;
  if (socket.state.phase.startsWith('connect')) return -errno.EINVAL;
  const unbound = ensureBound(socket);
  if (unbound) return unbound;
  const handle = socket.handle();
  // This runs only in a JavaScript program that embeds us, whose event loop does turn.
  handle.onconnection = (_, client) => {
    if (client) socket.connections.push({ real: client.fd, handle: client });
  };
  const error = handle.listen(backlog);
  if (!error) socket.state.phase = 'listening';
  socket.restoreFlags();
  return error;
}

export function acceptOn(listener: Socket): Result<Socket> {
  if (listener.kind === 'udp') return -errno.EOPNOTSUPP;
  if (listener.state.phase !== 'listening') return -errno.EINVAL;
  for (;;) {
    const connection = listener.connections.shift();
    if (connection) {
      const { real, handle, local = listener.state.local, peer } = connection;
      const options = new Map(listener.state.options);
      const socket = newSocket(
        { ...listener.state, phase: 'connected', options, local, peer },
        real,
      );
      if (handle) socket.keep(handle);
      else socket.shareWithBroker();
      socket.restoreFlags();
      return socket;
    }
    const error = listener.awaitInput(true) || listener.ask('accept');
    if (error) return error;
  }
}

/** libuv reports how a connection went only to the event loop, so the socket itself is asked. */
function connectionError(socket: Socket): number {
  const { real } = socket.file;
  if (socket.kind === 'pipe') return perform(() => writeSync(real, '')) && errno.ECONNREFUSED;
  if (!failed(addressOf(socket.handle(), 'getpeername'))) return 0;
  const error = -perform(() => readSync(real, new Uint8Array(1)));
  return error === 0 || error === errno.ENOTCONN ? errno.ECONNREFUSED : error;
}

/** Notes the end of a connection attempt, if it has ended. */
export function settleConnection(socket: Socket, hasEnded = false): void {
  const { state, file } = socket;
  if (state.phase !== 'connecting' || !(hasEnded || isReady(file, POLLOUT))) return;
  state.error = connectionError(socket) || undefined;
  state.phase = state.error ? 'new' : 'connected';
  if (!state.error) return;
  // A handle can connect only once, and the program may try again.
  const placeholder = openSync('/dev/null', O_RDWR);
  socket.close();
  file.forgetReal(placeholder);
  state.peer = undefined;
}

function beginConnecting(socket: Socket, sockaddr: string): number {
  const { kind, state } = socket;
  let target: (string | number)[];
  if (kind === 'pipe') {
    const path = toNodeString(unixPathOf(sockaddr));
    if (!path) return -errno.EINVAL;
    const unreachable = path.startsWith('\0') ? 0 : perform(() => accessSync(path, W_OK));
    if (unreachable) return unreachable;
    target = [path];
    state.peer = `${UNNAMED_UNIX_ADDRESS}${unixPathOf(sockaddr)}\0`;
  } else {
    const address = unpackInternetAddress(sockaddr);
    if (!address) return -errno.EINVAL;
    target = toNodeAddress(address);
  }
  const isNew = state.phase === 'new';
  const handle = isNew ? newHandle(kind) : socket.handle();
  const method = state.family === AF_INET6 ? 'connect6' : 'connect';
  if (kind === 'udp' && state.phase === 'connected') handle.disconnect();
  const error = handle[method](...(kind === 'udp' ? target : [newRequest(kind), ...target]));
  if (isNew && error) handle.close();
  if (error) return error;
  if (isNew) socket.adopt(handle.fd, handle);
  if (isNew) applyOptions(socket);
  state.phase = kind === 'udp' ? 'connected' : 'connecting';
  return 0;
}

export function connectSocket(socket: Socket, sockaddr: string): number {
  const { state, kind } = socket;
  if (kind === 'udp') {
    return (
      checkFamily(socket, sockaddr) || ensureBound(socket) || beginConnecting(socket, sockaddr)
    );
  }
  if (state.phase === 'connected' || state.phase === 'listening') return -errno.EISCONN;
  const isFirstCall = state.phase !== 'connecting' && !state.error;
  if (isFirstCall) {
    const error = checkFamily(socket, sockaddr) || beginConnecting(socket, sockaddr);
    if (error) return error;
    if (kind === 'tcp' && !socket.blocks) return -errno.EINPROGRESS;
  }
  const mustWait = kind === 'tcp' && socket.blocks;
  const waited = mustWait ? awaitReady(socket.file, POLLOUT, state.sendTimeout) : 0;
  if (waited) return waited === -errno.EAGAIN ? -errno.EINPROGRESS : waited;
  settleConnection(socket, mustWait || kind === 'pipe');
  if (state.phase === 'connecting') return -errno.EALREADY;
  const { error } = state;
  state.error = undefined;
  return error ? -error : 0;
}
