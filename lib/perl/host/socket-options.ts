// The socket options that libuv can set. Any other fails with ENOPROTOOPT.

import { AF_UNIX, formatIp } from './addresses.ts';
import { EINVAL, ENOPROTOOPT } from './errno.ts';
import type { Result } from './result.ts';
import type { Socket } from './socket.ts';

export const REUSE_ADDRESS = '1:2';
export const REUSE_PORT = '1:15';
export const IPV6_ONLY = '41:26';

interface SocketOption {
  /** The size of its value, if not that of an int. */
  bytes?: number;
  /** Whether any value but 0 reads back as 1. */
  isFlag?: boolean;
  initial?: number;
  /** Takes effect once the real socket exists. */
  apply?(socket: Socket, value: number, packed: Buffer): number;
  /** Takes effect, or is refused, at once. */
  check?(socket: Socket, packed: Buffer): number;
  get?(socket: Socket): number | undefined;
  isReadOnly?: boolean;
}

const KEEP_ALIVE_IDLE_SECONDS = 7200;

function fact(get: (socket: Socket) => number): SocketOption {
  return { get, isReadOnly: true };
}

function bufferSize(isForReceiving: boolean, initial: number): SocketOption {
  const resize = (socket: Socket, size: number): number | undefined =>
    socket.handle('udp').bufferSize(size, isForReceiving, {});
  return {
    initial,
    apply: (socket, size) => (resize(socket, Math.max(size, 1)) === undefined ? -EINVAL : 0),
    get: (socket) => (socket.state.phase === 'new' ? undefined : resize(socket, 0)),
  };
}

function timeout(field: 'receiveTimeout' | 'sendTimeout'): SocketOption {
  return {
    bytes: 16,
    check({ state }, packed) {
      state[field] = packed.readInt32LE(0) * 1000 + packed.readInt32LE(8) / 1000 || undefined;
      return 0;
    },
  };
}

function membership(method: 'addMembership' | 'dropMembership'): SocketOption {
  const addressAt = (packed: Buffer, at: number): string =>
    formatIp(packed.toString('latin1', at, at + 4));
  return {
    bytes: 8,
    apply: (socket, _, packed) =>
      socket.handle('udp')[method](addressAt(packed, 0), addressAt(packed, 4)),
  };
}

function takeError({ state }: Socket): number {
  const { error = 0 } = state;
  state.error = undefined;
  return error;
}

/** Keyed by level and name. */
function optionTable(): Record<string, SocketOption | undefined> {
  return {
    [REUSE_ADDRESS]: { isFlag: true },
    '1:3': fact(({ state }) => state.type),
    '1:4': fact(takeError),
    '1:6': { isFlag: true, apply: (socket, on) => socket.handle('udp').setBroadcast(on) },
    '1:7': bufferSize(false, 16384),
    '1:8': bufferSize(true, 131072),
    '1:9': {
      isFlag: true,
      apply: (socket, on) =>
        socket.kind === 'tcp' ? socket.handle().setKeepAlive(on !== 0, KEEP_ALIVE_IDLE_SECONDS) : 0,
    },
    // SO_LINGER can only be off.
    '1:13': { bytes: 8, check: (_, packed) => (packed.readInt32LE(0) ? -ENOPROTOOPT : 0) },
    [REUSE_PORT]: { isFlag: true, check: () => (hasReusePort() ? 0 : -ENOPROTOOPT) },
    '1:20': timeout('receiveTimeout'),
    '1:21': timeout('sendTimeout'),
    '1:30': fact(({ state }) => Number(state.phase === 'listening')),
    '1:38': fact(({ state, kind }) => (state.family === AF_UNIX ? 0 : kind === 'tcp' ? 6 : 17)),
    '1:39': fact(({ state }) => state.family),
    '0:2': { initial: 64, apply: (socket, hops) => socket.handle('udp').setTTL(hops) },
    '0:33': { initial: 1, apply: (socket, hops) => socket.handle('udp').setMulticastTTL(hops) },
    '0:34': { initial: 1, apply: (socket, on) => socket.handle('udp').setMulticastLoopback(on) },
    '0:35': membership('addMembership'),
    '0:36': membership('dropMembership'),
    '6:1': {
      isFlag: true,
      check: ({ kind }) => (kind === 'tcp' ? 0 : -ENOPROTOOPT),
      apply: (socket, on) => socket.handle().setNoDelay(on !== 0),
    },
    [IPV6_ONLY]: { isFlag: true },
  };
}

function hasReusePort(): boolean {
  const [major, minor] = process.versions.uv.split('.').map(Number);
  return major > 1 || minor >= 49;
}

function packInt(value: number): string {
  return Buffer.from(Int32Array.of(value).buffer).toString('latin1');
}

export function isOptionOn({ state }: Socket, key: string): boolean {
  return state.options.get(key) === packInt(1);
}

function applyOption(socket: Socket, key: string, value: string): number {
  const packed = Buffer.from(value, 'latin1');
  return optionTable()[key]?.apply?.(socket, packed.readInt32LE(0), packed) ?? 0;
}

/** For a socket that has just become real. */
export function applyOptions(socket: Socket): void {
  for (const [key, value] of socket.state.options) applyOption(socket, key, value);
}

export function setOption(socket: Socket, key: string, value: string): number {
  const option = optionTable()[key];
  if (!option || option.isReadOnly) return -ENOPROTOOPT;
  if (value.length < (option.bytes ?? 4)) return -EINVAL;
  value = value.slice(0, option.bytes ?? 4);
  if (option.isFlag) value = packInt(Number(value !== packInt(0)));
  const error =
    option.check?.(socket, Buffer.from(value, 'latin1')) ||
    (socket.state.phase === 'new' ? 0 : applyOption(socket, key, value));
  if (!error) socket.state.options.set(key, value);
  return error;
}

export function getOption(socket: Socket, key: string): Result<string> {
  const option = optionTable()[key];
  if (!option) return -ENOPROTOOPT;
  const current = option.get?.(socket);
  if (current !== undefined) return packInt(current);
  const initial = packInt(option.initial ?? 0).padEnd(option.bytes ?? 4, '\0');
  return socket.state.options.get(key) ?? initial;
}
