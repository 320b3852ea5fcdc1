// node:wasi makes real lseek, fcntl and poll calls on any descriptor that it is given as a standard
// stream. No WebAssembly code is involved: its imports are called from here.

import { O_APPEND, O_NONBLOCK, POLLHUP, POLLIN, POLLOUT } from './constants.ts';
import { EINVAL, ENOSYS, ESPIPE } from './errno.ts';

declare const WebAssembly: { Memory: new (size: { initial: number }) => { buffer: ArrayBuffer } };

/** The calls of one WASI instance, whose descriptor 0 is the one that it was made for. */
export interface SystemCalls {
  fd_seek(fd: 0, offset: bigint, whence: number, resultAt: number): number;
  fd_read(fd: 0, vectorsAt: number, vectors: number, countAt: number): number;
  fd_fdstat_set_flags(fd: 0, flags: number): number;
  poll_oneoff(requestsAt: number, eventsAt: number, requests: number, countAt: number): number;
}

const WASI_EAGAIN = 6;
const WASI_EINVAL = 28;
const SUBSCRIPTION_BYTES = 48;
const EVENT_BYTES = 32;
const EVENTS_AT = 256;
const COUNT_AT = 512;
const DATA_AT = 1024;
const READ_BYTES = 16384;

let wasi: typeof import('node:wasi') | undefined;
let memory: { buffer: ArrayBuffer };
let view: DataView;

/** Runs `action` without the notice that Node prints about experimental and deprecated parts. */
export function withoutNodeWarnings<T>(action: () => T): T {
  const emitWarning = process.emitWarning;
  process.emitWarning = () => {};
  try {
    return action();
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** Undefined where WASI cannot be had, as under a small `ulimit -v`. */
export function systemCallsFor(real: number): SystemCalls | undefined {
  try {
    return withoutNodeWarnings(() => {
      memory ??= new WebAssembly.Memory({ initial: 1 });
      view ??= new DataView(memory.buffer);
      wasi ??= require('node:wasi') as typeof import('node:wasi');
      const streams = { stdin: real, stdout: real, stderr: real };
      const instance = new wasi.WASI({ version: 'preview1', ...streams });
      instance.initialize({ exports: { memory } });
      return instance.wasiImport as unknown as SystemCalls;
    });
  } catch {
    return undefined;
  }
}

export function seekWith(calls: SystemCalls, offset: number, whence: number): number {
  const error = calls.fd_seek(0, BigInt(offset), whence, COUNT_AT);
  if (error) return error === WASI_EINVAL ? -EINVAL : -ESPIPE;
  return Number(view.getBigUint64(COUNT_AT, true));
}

export function setFlagsWith(calls: SystemCalls, flags: number): number {
  const wasiFlags = (flags & O_APPEND ? 1 : 0) | (flags & O_NONBLOCK ? 4 : 0);
  return calls.fd_fdstat_set_flags(0, wasiFlags) ? -ENOSYS : 0;
}

/**
 * Reads what a non-blocking descriptor has ready, at no cost in exceptions: undefined if it would
 * block, and nothing at its end or on an error. The bytes are good until the next call.
 */
export function readReadyWith(calls: SystemCalls): DataView | undefined {
  view.setUint32(0, DATA_AT, true);
  view.setUint32(4, READ_BYTES, true);
  const error = calls.fd_read(0, 0, 1, COUNT_AT);
  if (error === WASI_EAGAIN) return undefined;
  return new DataView(memory.buffer, DATA_AT, error ? 0 : view.getUint32(COUNT_AT, true));
}

/**
 * Waits for POLLIN or POLLOUT and returns the events seen. It leaves the descriptor non-blocking,
 * and with less than a millisecond it gives up without looking.
 */
export function pollWith(calls: SystemCalls, event: number, milliseconds: number): number {
  new Uint8Array(memory.buffer, 0, COUNT_AT).fill(0);
  view.setUint8(8, event === POLLIN ? 1 : 2);
  view.setUint32(SUBSCRIPTION_BYTES + 16, 1, true);
  view.setBigUint64(SUBSCRIPTION_BYTES + 24, BigInt(Math.ceil(milliseconds) * 1e6), true);
  // What cannot be polled, such as /dev/null, is always ready.
  if (calls.poll_oneoff(0, EVENTS_AT, 2, COUNT_AT)) return event;
  for (let index = 0; index < view.getUint32(COUNT_AT, true); index++) {
    const at = EVENTS_AT + index * EVENT_BYTES;
    const isClock = view.getUint8(at + 10) === 0;
    const hungUp = event !== POLLOUT && view.getUint16(at + 24, true) & 1;
    if (!isClock) return event | (hungUp ? POLLHUP : 0);
  }
  return 0;
}
