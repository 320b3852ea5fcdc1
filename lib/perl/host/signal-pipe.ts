// The interpreter never returns to Node's event loop, so listeners for signals never run. libuv's
// handler still writes a message for each signal to a pipe, and that pipe is read here instead.

import { readSync } from 'node:fs';
import { O_ACCMODE, O_NONBLOCK, O_RDONLY, POLLIN } from './constants.ts';
import { descriptorTable, OpenFile } from './descriptor-table.ts';
import { descriptorFlags, descriptorTargets } from './proc.ts';
import { attempt, failed } from './result.ts';
import { SIGURG } from './signal-names.ts';
import { pollWith, readReadyWith } from './wasi.ts';

const MESSAGE_BYTES = 16;
const SIGNAL_NUMBER_AT = 8;

let signalPipe: OpenFile | undefined;
let sleeper: Int32Array | undefined;

/** Blocks the thread; no signal cuts it short. */
export function pause(milliseconds: number): void {
  Atomics.wait((sleeper ??= new Int32Array(new SharedArrayBuffer(4))), 0, 0, milliseconds);
}

/**
 * Finds the pipe: of Node's own, it is the one that reports a harmless signal sent to ourselves.
 */
export function openSignalPipe(): boolean {
  if (signalPipe) return true;
  const ours = new Set(descriptorTable().flatMap((at) => [at?.file.real, at?.file.twin?.real]));
  const candidates = [...descriptorTargets('self')]
    .filter(([real, target]) => target.startsWith('pipe:') && !ours.has(real))
    .filter(([real]) => isNonBlockingReader(real))
    .map(([real]) => new OpenFile(real));
  const listener = (): void => {};
  process.on('SIGURG', listener);
  process.kill(process.pid, 'SIGURG');
  for (let tries = 0; tries < 2000 && candidates.length > 0; tries++) {
    signalPipe = candidates.find((candidate) => drain(candidate).includes(SIGURG));
    if (signalPipe) break;
    pause(1);
  }
  process.off('SIGURG', listener);
  return signalPipe !== undefined;
}

function isNonBlockingReader(real: number): boolean {
  return ((descriptorFlags(real) ?? 0) & (O_ACCMODE | O_NONBLOCK)) === (O_RDONLY | O_NONBLOCK);
}

function readMessages(pipe: OpenFile): DataView | undefined {
  const calls = pipe.systemCalls();
  if (calls) return readReadyWith(calls);
  const messages = new Uint8Array(64 * MESSAGE_BYTES);
  const count = attempt(() => readSync(pipe.real, messages));
  return failed(count) ? undefined : new DataView(messages.buffer, 0, count);
}

function drain(pipe: OpenFile): number[] {
  const signals: number[] = [];
  for (let messages; (messages = readMessages(pipe))?.byteLength;) {
    for (let at = 0; at < messages.byteLength; at += MESSAGE_BYTES) {
      signals.push(messages.getInt32(at + SIGNAL_NUMBER_AT, true));
    }
  }
  return signals;
}

/** The signals caught since the last call. */
export function drainSignalPipe(): number[] {
  return signalPipe ? drain(signalPipe) : [];
}

/** Sleeps for at most `milliseconds`, and less if a signal is caught. */
export function awaitSignalPipe(milliseconds: number): void {
  const calls = signalPipe?.systemCalls();
  if (calls && milliseconds >= 2) pollWith(calls, POLLIN, Math.min(milliseconds - 1, 60_000));
  else pause(signalPipe ? Math.min(milliseconds, 10) : milliseconds);
}
