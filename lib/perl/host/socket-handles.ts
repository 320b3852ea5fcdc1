// libuv's socket handles, as Node's internal bindings show them. Unlike those of node:net, their
// calls take effect at once, and they give the real descriptor.

import { formatIp, packInternetAddress, parseIpv4, parseIpv6 } from './addresses.ts';
import type { InternetAddress } from './addresses.ts';
import { withoutNodeWarnings } from './wasi.ts';

export type HandleKind = 'tcp' | 'udp' | 'pipe';

export interface NodeAddress {
  address?: string;
  port?: number;
}

export interface Request {
  oncomplete(status: number): void;
}

/** The union of the three kinds. Calls return 0 or a negated errno. */
export interface Handle {
  readonly fd: number;
  open(real: number): number;
  close(): void;
  unref(): void;
  bind(address: string, port?: number, flags?: number): number;
  bind6(address: string, port: number, flags: number): number;
  listen(backlog: number): number;
  connect(...requestAndAddress: (Request | string | number)[]): number;
  connect6(...requestAndAddress: (Request | string | number)[]): number;
  disconnect(): number;
  shutdown(request: Request): number;
  getsockname?(into: NodeAddress): number;
  getpeername?(into: NodeAddress): number;
  /** Gives the count plus one when the datagram has gone at once. */
  send(request: Request, chunks: Uint8Array[], count: number, ...to: unknown[]): number;
  send6(request: Request, chunks: Uint8Array[], count: number, ...to: unknown[]): number;
  recvStart(): number;
  recvStop(): number;
  setNoDelay(on: boolean): number;
  setKeepAlive(on: boolean, idleSeconds: number): number;
  setBroadcast(on: number): number;
  setTTL(hops: number): number;
  setMulticastTTL(hops: number): number;
  setMulticastLoopback(on: number): number;
  addMembership(group: string, localAddress: string): number;
  dropMembership(group: string, localAddress: string): number;
  /** Sets the size, or with 0 gets it. */
  bufferSize(size: number, isForReceiving: boolean, errors: object): number | undefined;
  onconnection?(status: number, client: Handle | undefined): void;
  onmessage?(count: number, handle: Handle, data: Uint8Array, sender: NodeAddress): void;
}

type Binding = Record<'TCP' | 'UDP' | 'Pipe', new (type?: number) => Handle> &
  Record<'TCPConnectWrap' | 'PipeConnectWrap' | 'SendWrap' | 'ShutdownWrap', new () => Request>;

export interface Bindings {
  binding(name: `${HandleKind | 'stream'}_wrap`): Binding;
}

const HANDLE_CLASSES = { tcp: 'TCP', udp: 'UDP', pipe: 'Pipe' } as const;
const REQUEST_CLASSES = {
  tcp: 'TCPConnectWrap',
  udp: 'SendWrap',
  pipe: 'PipeConnectWrap',
} as const;

function bindingFor(kind: HandleKind): Binding {
  return withoutNodeWarnings(() => (process as unknown as Bindings).binding(`${kind}_wrap`));
}

export function newHandle(kind: HandleKind): Handle {
  const handle = new (bindingFor(kind)[HANDLE_CLASSES[kind]])(0);
  handle.unref();
  return handle;
}

/** What `connect`, or a datagram's `send`, takes first. Its completion is never awaited. */
export function newRequest(kind: HandleKind): Request {
  return Object.assign(new (bindingFor(kind)[REQUEST_CLASSES[kind]])(), { oncomplete() {} });
}

export function fromNodeAddress({ address, port = 0 }: NodeAddress): string | undefined {
  const text = address?.replace(/%.*/, '') ?? '';
  const ip = parseIpv4(text) ?? parseIpv6(text);
  return ip && packInternetAddress({ port, ip });
}

export function toNodeAddress({ ip, port }: InternetAddress): [address: string, port: number] {
  return [formatIp(ip), port];
}
