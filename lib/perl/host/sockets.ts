// The socket calls. Addresses and option values are packed byte strings, as Perl has them.

import { AF_INET, AF_INET6, AF_UNIX } from './addresses.ts';
import { toBytes } from './bytes.ts';
import { O_NONBLOCK, POLLOUT, S_IFSOCK } from './constants.ts';
import { allocate, descriptorTable } from './descriptor-table.ts';
import { withFile } from './descriptors.ts';
import * as errno from './errno.ts';
import { record } from './journal.ts';
import { isReady } from './poll.ts';
import { attempt, failed, type Result } from './result.ts';
import { getOption, setOption } from './socket-options.ts';
import * as setup from './socket-setup.ts';
import { MSG_DONTWAIT, MSG_NOSIGNAL, MSG_OOB, MSG_PEEK, MSG_WAITALL } from './socket.ts';
import { SOCK_DGRAM, SOCK_STREAM, Socket } from './socket.ts';
import { inPrivateFolder } from './temporary.ts';
import { raisingSigpipe, writeTo } from './transfer.ts';

export interface Accepted {
  readonly fd: number;
  readonly peer: string;
}

export interface Received {
  readonly data: string;
  readonly sender: string;
}

const SOCKET_TYPE_BITS = 0xf;
const SHUT_RD = 0;
const SHUT_WR = 1;
const SHUT_RDWR = 2;
const PROTOCOL_OF_TYPE: Record<number, number> = { [SOCK_STREAM]: 6, [SOCK_DGRAM]: 17 };

function withSocket<T>(name: string, fd: number, call: (socket: Socket) => Result<T>): Result<T> {
  return withFile(name, fd, (file) => {
    if (file.endpoint instanceof Socket) return call(file.endpoint);
    return file.fileType() === S_IFSOCK ? call(setup.adoptInherited(file)) : -errno.ENOTSOCK;
  });
}

function create(family: number, typeAndFlags: number, protocol: number): Result<Socket> {
  const type = typeAndFlags & SOCKET_TYPE_BITS;
  if (![AF_UNIX, AF_INET, AF_INET6].includes(family)) return -errno.EAFNOSUPPORT;
  if (!PROTOCOL_OF_TYPE[type] || (family === AF_UNIX && type !== SOCK_STREAM)) {
    return -errno.ESOCKTNOSUPPORT;
  }
  const natural = family === AF_UNIX ? AF_UNIX : PROTOCOL_OF_TYPE[type];
  if (protocol !== 0 && protocol !== natural) return -errno.EPROTONOSUPPORT;
  descriptorTable();
  return attempt(() => {
    const created = setup.newSocket({ family, type, phase: 'new', options: new Map() });
    created.file.flags = created.file.statusFlags() | (typeAndFlags & O_NONBLOCK);
    return created;
  });
}

export function socket(family: number, type: number, protocol: number): number {
  return record('socket', () => {
    const created = create(family, type, protocol);
    return failed(created) ? created : allocate(created.file);
  });
}

/** Connects `client` to a listener that lasts for only this call, and gives the other end. */
function pairWith(client: Socket, folder: string): Result<Socket> {
  const listener = setup.newSocket({ ...client.state, options: new Map() });
  const address = `${setup.UNNAMED_UNIX_ADDRESS}${toBytes(folder)}/pair`;
  const server =
    setup.bindSocket(listener, address) ||
    setup.listenOn(listener, 1) ||
    setup.connectSocket(client, address) ||
    setup.acceptOn(listener);
  listener.close();
  return server;
}

export function socketpair(family: number, type: number, protocol: number): Result<number[]> {
  return record('socketpair', () => {
    const client = family === AF_UNIX ? create(family, type, protocol) : -errno.EOPNOTSUPP;
    if (failed(client)) return client;
    const server = inPrivateFolder((folder) => pairWith(client, folder));
    if (failed(server)) {
      client.close();
      return server;
    }
    server.file.flags = client.file.flags;
    server.restoreFlags();
    server.state.local = client.state.peer = undefined;
    return [allocate(client.file), allocate(server.file)];
  });
}

export function bind(fd: number, address: string): number {
  return withSocket('bind', fd, (socket) => setup.bindSocket(socket, address));
}

export function listen(fd: number, backlog: number): number {
  return withSocket('listen', fd, (socket) => setup.listenOn(socket, backlog));
}

export function connect(fd: number, address: string): number {
  return withSocket('connect', fd, (socket) => setup.connectSocket(socket, address));
}

function peerOf(socket: Socket): Result<string> {
  setup.settleConnection(socket);
  if (socket.state.phase !== 'connected') return -errno.ENOTCONN;
  return socket.state.peer ?? setup.addressOf(socket.handle(), 'getpeername');
}

export function accept(fd: number): Result<Accepted> {
  return withSocket('accept', fd, (listener) => {
    const accepted = setup.acceptOn(listener);
    if (failed(accepted)) return accepted;
    const peer = peerOf(accepted);
    return { fd: allocate(accepted.file), peer: failed(peer) ? setup.anyAddress(accepted) : peer };
  });
}

export function getpeername(fd: number): Result<string> {
  return withSocket('getpeername', fd, peerOf);
}

export function getsockname(fd: number): Result<string> {
  return withSocket('getsockname', fd, (socket) => {
    const { local, phase } = socket.state;
    if (local || socket.kind === 'pipe') return local ?? setup.UNNAMED_UNIX_ADDRESS;
    if (phase === 'new') return setup.anyAddress(socket);
    return setup.addressOf(socket.handle(), 'getsockname');
  });
}

export function shutdown(fd: number, how: number): number {
  return withSocket('shutdown', fd, (socket) => {
    const { state } = socket;
    if (how < SHUT_RD || how > SHUT_RDWR) return -errno.EINVAL;
    setup.settleConnection(socket);
    if (state.phase !== 'connected' && state.phase !== 'listening') return -errno.ENOTCONN;
    if (how !== SHUT_WR) state.isShutForReading = true;
    if (how === SHUT_RD || state.isShutForWriting) return 0;
    state.isShutForWriting = true;
    return state.type === SOCK_STREAM && state.phase === 'connected' ? socket.ask('shutdown') : 0;
  });
}

export function getsockopt(fd: number, level: number, name: number): Result<string> {
  return withSocket('getsockopt', fd, (socket) => {
    setup.settleConnection(socket);
    return getOption(socket, `${level}:${name}`);
  });
}

export function setsockopt(fd: number, level: number, name: number, value: string): number {
  return withSocket('setsockopt', fd, (socket) => setOption(socket, `${level}:${name}`, value));
}

export function send(fd: number, data: string, flags: number, to?: string): number {
  return withSocket('send', fd, (socket) => {
    if (flags & MSG_OOB) return -errno.EOPNOTSUPP;
    const source = Buffer.from(data, 'latin1');
    if (socket.kind === 'udp') return setup.ensureBound(socket) || socket.sendDatagram(source, to);
    if (flags & MSG_DONTWAIT && !isReady(socket.file, POLLOUT)) return -errno.EAGAIN;
    const count = socket.write(source) ?? writeTo(socket.file, source);
    return flags & MSG_NOSIGNAL ? count : raisingSigpipe(count);
  });
}

export function recv(fd: number, length: number, flags: number): Result<Received> {
  return withSocket('recv', fd, (socket) => {
    if (flags & MSG_OOB) return -errno.EOPNOTSUPP;
    const wantsAll = (flags & (MSG_WAITALL | MSG_PEEK)) === MSG_WAITALL && socket.kind !== 'udp';
    let data = '';
    for (;;) {
      const message = socket.receive(length - data.length, flags);
      if (failed(message)) return data ? { data, sender: '' } : message;
      data += Buffer.from(message.data).toString('latin1');
      const isDone = !wantsAll || message.data.length === 0 || data.length === length;
      if (isDone) return { data, sender: message.sender };
    }
  });
}
