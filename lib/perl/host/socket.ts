// One socket: its state, its libuv handles, and the transfers that a bare read or write cannot do.
// libuv makes the real socket only when it binds or connects; until then /dev/null holds its place.

import { closeSync } from 'node:fs';
import { AF_INET6, AF_UNIX, unpackInternetAddress } from './addresses.ts';
import { askBroker, brokerListeners } from './broker.ts';
import { O_NONBLOCK, POLLIN } from './constants.ts';
import type { Endpoint, OpenFile } from './descriptor-table.ts';
import { EAGAIN, EDESTADDRREQ, EINVAL, ENOTCONN, EPIPE } from './errno.ts';
import { awaitReady, isReady } from './poll.ts';
import { failed, type Result } from './result.ts';
import { fromNodeAddress, type Handle, type HandleKind } from './socket-handles.ts';
import { newHandle, newRequest, toNodeAddress } from './socket-handles.ts';
import { readFrom } from './transfer.ts';
import { setFlagsWith } from './wasi.ts';

export const SOCK_STREAM = 1;
export const SOCK_DGRAM = 2;
export const MSG_OOB = 1;
export const MSG_PEEK = 2;
export const MSG_DONTWAIT = 0x40;
export const MSG_WAITALL = 0x100;
export const MSG_NOSIGNAL = 0x4000;

/** What a forked child inherits. Addresses are packed. */
export interface SocketState {
  family: number;
  type: number;
  phase: 'new' | 'bound' | 'listening' | 'connecting' | 'connected';
  options: Map<string, string>;
  local?: string;
  peer?: string;
  /** Why a connection that was begun without blocking failed. */
  error?: number;
  isShutForReading?: boolean;
  isShutForWriting?: boolean;
  receiveTimeout?: number;
  sendTimeout?: number;
}

export interface Connection {
  real: number;
  /** Undefined if it is the broker that holds it. */
  handle?: Handle;
  local?: string;
  peer?: string;
}

export interface Message {
  data: Uint8Array;
  sender: string;
}

/** The sockets that the broker has a handle on, by real descriptor. */
const brokered = new Map<number, Socket>();

function listenToBroker(): void {
  brokerListeners.connection ??= ({ real, accepted, local, peer }) => {
    const connection = {
      real: accepted,
      local: fromNodeAddress(local),
      peer: fromNodeAddress(peer),
    };
    brokered.get(real)?.connections.push(connection);
  };
  brokerListeners.datagram ??= ({ real, count, data, sender }) => {
    const message = count < 0 ? count : { data, sender: fromNodeAddress(sender) ?? '' };
    brokered.get(real)?.messages.push(message);
  };
}

export class Socket implements Endpoint {
  readonly connections: Connection[] = [];
  /** Datagrams, or for a stream what has been peeked at. */
  readonly messages: Result<Message>[] = [];
  private readonly handles = new Map<HandleKind, Handle>();

  constructor(
    readonly file: OpenFile,
    readonly state: SocketState,
  ) {}

  get kind(): HandleKind {
    if (this.state.family === AF_UNIX) return 'pipe';
    return this.state.type === SOCK_DGRAM ? 'udp' : 'tcp';
  }

  get blocks(): boolean {
    return !(this.file.statusFlags() & O_NONBLOCK);
  }

  /** The broker must never block, whatever the program has asked for. */
  staysNonBlocking(): boolean {
    return this.state.phase === 'listening' || this.kind === 'udp';
  }

  isConnection(): boolean {
    return this.state.phase === 'connected' && this.state.type === SOCK_STREAM;
  }

  /** libuv makes every descriptor that it touches non-blocking. */
  restoreFlags(): void {
    const calls = this.file.systemCalls();
    if (calls) setFlagsWith(calls, this.staysNonBlocking() ? O_NONBLOCK : this.file.statusFlags());
  }

  /** A handle on the real socket. One of another kind has calls that this kind lacks. */
  handle(kind = this.kind): Handle {
    let handle = this.handles.get(kind);
    if (handle) return handle;
    this.handles.set(kind, (handle = newHandle(kind)));
    handle.open(this.file.real);
    this.restoreFlags();
    return handle;
  }

  /** Puts the real socket that libuv has made in the place of /dev/null. */
  adopt(real: number, handle?: Handle): void {
    this.file.replaceReal(real);
    if (handle) this.keep(handle);
    this.state.phase = 'bound';
    this.restoreFlags();
  }

  keep(handle: Handle): void {
    this.handles.set(this.kind, handle);
  }

  shareWithBroker(): void {
    listenToBroker();
    brokered.set(this.file.real, this);
  }

  ask(action: 'accept' | 'receive' | 'shutdown'): number {
    this.shareWithBroker();
    const result = askBroker({ action, real: this.file.real, kind: this.kind });
    this.restoreFlags();
    return result;
  }

  /** Every handle closes the descriptor. Nothing is opened in between, so only the first counts. */
  close(): void {
    const { file, kind } = this;
    const isBrokered = brokered.delete(file.real);
    if (isBrokered) askBroker({ action: 'close', real: file.real, kind });
    for (const handle of this.handles.values()) handle.close();
    if (!isBrokered && this.handles.size === 0) closeSync(file.real);
    this.handles.clear();
    for (const { real, handle } of this.connections.splice(0)) {
      if (handle) handle.close();
      else askBroker({ action: 'close', real, kind });
    }
  }

  readiness(event: number): boolean | undefined {
    if (event !== POLLIN) return undefined;
    if (this.connections.length + this.messages.length > 0) return true;
    if (this.state.isShutForReading) return true;
    return this.state.phase === 'new' && this.kind === 'udp' ? false : undefined;
  }

  /** Waits for input as long as the socket's flags and timeout allow. */
  awaitInput(mayBlock: boolean): number {
    if (mayBlock && this.blocks) return awaitReady(this.file, POLLIN, this.state.receiveTimeout);
    return isReady(this.file, POLLIN) ? 0 : -EAGAIN;
  }

  private takeFromStream(length: number, mayBlock: boolean): Result<Message> {
    const mustWait = !mayBlock || this.state.receiveTimeout !== undefined;
    const waited = mustWait ? this.awaitInput(mayBlock) : 0;
    const data = Buffer.allocUnsafe(Math.min(length, 1 << 20));
    const count = waited || readFrom(this.file, data);
    return failed(count) ? count : { data: data.subarray(0, count), sender: '' };
  }

  private takeDatagram(mayBlock: boolean): Result<Message> {
    for (;;) {
      const error = this.awaitInput(mayBlock) || this.ask('receive');
      const message = error || this.messages.shift();
      if (message !== undefined) return message;
    }
  }

  /** recvfrom(2). */
  receive(length: number, flags: number): Result<Message> {
    const isStream = this.state.type === SOCK_STREAM;
    const mayBlock = !(flags & MSG_DONTWAIT);
    if (isStream && !this.state.phase.startsWith('connect')) return -ENOTCONN;
    let message = this.messages.shift();
    if (this.file.unread) message ??= this.takeFromStream(length, mayBlock);
    if (message === undefined && this.state.isShutForReading) {
      return { data: new Uint8Array(0), sender: '' };
    }
    message ??= isStream ? this.takeFromStream(length, mayBlock) : this.takeDatagram(mayBlock);
    if (failed(message)) return message;
    const { data, sender } = message;
    if (flags & MSG_PEEK && (data.length > 0 || !isStream)) this.messages.unshift(message);
    else if (isStream && data.length > length) {
      this.messages.unshift({ data: data.subarray(length), sender });
    }
    return { data: data.subarray(0, length), sender };
  }

  read(target: Uint8Array): number | undefined {
    const { receiveTimeout, isShutForReading } = this.state;
    const isPlain = this.isConnection() && !isShutForReading;
    if (isPlain && receiveTimeout === undefined && this.messages.length === 0) return undefined;
    const message = this.receive(target.length, 0);
    if (failed(message)) return message;
    target.set(message.data);
    return message.data.length;
  }

  write(source: Uint8Array): number | undefined {
    if (this.state.isShutForWriting) return -EPIPE;
    if (this.kind === 'udp') return this.sendDatagram(source, undefined);
    if (this.state.phase.startsWith('connect')) return undefined;
    return this.kind === 'pipe' ? -ENOTCONN : -EPIPE;
  }

  /** The socket must be bound. */
  sendDatagram(source: Uint8Array, to: string | undefined): number {
    const isConnected = this.state.phase === 'connected';
    if (to === undefined && !isConnected) return -EDESTADDRREQ;
    const address = isConnected || to === undefined ? undefined : unpackInternetAddress(to);
    if (!isConnected && !address) return -EINVAL;
    const target = address ? toNodeAddress(address).reverse() : [];
    const method = this.state.family === AF_INET6 ? 'send6' : 'send';
    const result = this.handle()[method](newRequest('udp'), [source], 1, ...target, false);
    return result > 0 ? result - 1 : result || -EAGAIN;
  }
}
