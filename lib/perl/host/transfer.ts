// read(2) and write(2). While a handler or an alarm is set they must not block inside Node, which
// would restart the call rather than report the signal.

import { fstatSync, readSync, writeSync } from 'node:fs';
import { O_ACCMODE, O_NONBLOCK, O_WRONLY, POLLIN, POLLOUT } from './constants.ts';
import { S_IFCHR, S_IFIFO, S_IFSOCK, SEEK_CUR } from './constants.ts';
import { fileOf, type OpenFile } from './descriptor-table.ts';
import { isatty, seek, withFile } from './descriptors.ts';
import { EAGAIN, EBADF, ENOTTY, EPIPE } from './errno.ts';
import { record, recordInput } from './journal.ts';
import { awaitReady, isReady, nonBlockingTwin } from './poll.ts';
import { attempt, failed } from './result.ts';
import { SIGPIPE } from './signal-names.ts';
import { collectSignals, isInterruptible, raise } from './signals.ts';
import { setFlagsWith } from './wasi.ts';

/** Node refuses a transfer of 2 GiB. */
const LONGEST_TRANSFER = 1 << 30;

function wantsBlocking(file: OpenFile): boolean {
  return !((file.flags ?? 0) & O_NONBLOCK);
}

function advance(file: OpenFile, count: number, position: number | undefined): number {
  if (file.position !== undefined && position === undefined && count > 0) file.position += count;
  return count;
}

/** Reads into `buffer`; with `position`, as pread(2). Returns the count, 0 at the end of input. */
export function read(
  fd: number,
  buffer: Uint8Array,
  offset: number,
  length: number,
  position?: number,
): number {
  return recordInput(buffer, offset, () => {
    const file = fileOf(fd);
    if (!file) return -EBADF;
    length = Math.min(length, LONGEST_TRANSFER);
    const target = buffer.subarray(offset, offset + length);
    const served = file.unread ? undefined : file.endpoint?.read(target);
    return served ?? readFrom(file, target, position);
  });
}

export function readFrom(file: OpenFile, target: Uint8Array, position?: number): number {
  const { unread } = file;
  if (!unread) return readFromKernel(file, target, position);
  target.set(unread.subarray(0, target.length));
  file.unread = unread.length > target.length ? unread.subarray(target.length) : undefined;
  return Math.min(unread.length, target.length);
}

/**
 * FIONREAD. Node cannot ask this of a pipe, socket or terminal, so their input is read and kept.
 */
export function bytesAvailable(fd: number): number {
  return withFile('bytesAvailable', fd, (file) => {
    if (!file.mayBlock()) return Math.max(fstatSync(file.real).size - seek(fd, 0, SEEK_CUR), 0);
    if (file.fileType() === S_IFCHR && !isatty(fd)) return -ENOTTY;
    const kept = file.unread ?? new Uint8Array(0);
    const fresh = Buffer.allocUnsafe(1 << 16);
    file.unread = undefined;
    const count = isReady(file, POLLIN) ? Math.max(read(fd, fresh, 0, fresh.length), 0) : 0;
    if (kept.length + count > 0) file.unread = Buffer.concat([kept, fresh.subarray(0, count)]);
    return kept.length + count;
  });
}

function readFromKernel(file: OpenFile, target: Uint8Array, position?: number): number {
  let mustWait =
    isInterruptible() &&
    target.length > 0 &&
    file.mayBlock() &&
    wantsBlocking(file) &&
    (file.statusFlags() & O_ACCMODE) !== O_WRONLY;
  for (; ; mustWait = true) {
    const waited = mustWait ? awaitReady(file, POLLIN) : 0;
    if (failed(waited)) return waited;
    const from = position ?? file.position ?? null;
    const count = attempt(() => readSync(file.real, target, 0, target.length, from));
    if (count !== -EAGAIN || !wantsBlocking(file)) return advance(file, count, position);
  }
}

/**
 * Writes from `buffer`; with `position`, as pwrite(2). Returns the count, which is short only after
 * an error or a signal, or on a non-blocking descriptor. EPIPE raises SIGPIPE.
 */
export function write(
  fd: number,
  buffer: Uint8Array,
  offset = 0,
  length = buffer.length - offset,
  position?: number,
): number {
  return record('write', () => {
    const file = fileOf(fd);
    if (!file) return -EBADF;
    const source = buffer.subarray(offset, offset + Math.min(length, LONGEST_TRANSFER));
    return raisingSigpipe(file.endpoint?.write(source) ?? writeTo(file, source, position));
  });
}

export function raisingSigpipe(count: number): number {
  if (count === -EPIPE) {
    // The kernel may have sent it too; both together make one pending signal.
    collectSignals();
    raise(SIGPIPE);
  }
  return count;
}

/** `write` for a byte string. */
export function writeBytes(fd: number, bytes: string): number {
  return write(fd, Buffer.from(bytes, 'latin1'));
}

export function writeTo(file: OpenFile, source: Uint8Array, position?: number): number {
  const door = isInterruptible() && file.fileType() === S_IFIFO ? nonBlockingTwin(file) : file;
  let written = 0;
  for (;;) {
    let count = writeOnce(door, source.subarray(written), position);
    if (count >= 0) written += count;
    const isDone = written === source.length || !wantsBlocking(file) || !file.mayBlock();
    if (count >= 0 && isDone) return advance(file, written, position);
    if (count === -EAGAIN && wantsBlocking(file))
      count = awaitReady(door, POLLOUT, file.endpoint?.state.sendTimeout);
    if (failed(count)) return written || count;
  }
}

function writeOnce(file: OpenFile, source: Uint8Array, position: number | undefined): number {
  const mayGiveUp = isInterruptible() || file.endpoint?.state.sendTimeout !== undefined;
  const mustUnblock = mayGiveUp && file.fileType() === S_IFSOCK && wantsBlocking(file);
  const calls = mustUnblock ? file.systemCalls() : undefined;
  if (calls) setFlagsWith(calls, O_NONBLOCK);
  const at = position ?? file.position;
  const count = attempt(() => writeSync(file.real, source, 0, source.length, at));
  if (calls) setFlagsWith(calls, 0);
  return count;
}
