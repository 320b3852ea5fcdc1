// Calls on descriptors. New ones above 2 are close-on-exec, as perl's are while $^F is 2.

import { fstatSync, fsyncSync, ftruncateSync, openSync } from 'node:fs';
import * as flag from './constants.ts';
import { allocate, descriptorTable, fileOf, install, OpenFile } from './descriptor-table.ts';
import { EAGAIN, EBADF, EINTR, EINVAL, EIO, ENOSYS, ESPIPE } from './errno.ts';
import { record } from './journal.ts';
import { nodePath } from './paths.ts';
import { readProcFile } from './proc.ts';
import { attempt, failed, perform, type Result } from './result.ts';
import { isInterrupted, isInterruptible } from './signals.ts';
import { openUnlinked } from './temporary.ts';
import { runUtility } from './utilities.ts';
import { seekWith, setFlagsWith } from './wasi.ts';

const CREATION_FLAGS = flag.O_CREAT | flag.O_EXCL | flag.O_NOCTTY | flag.O_TRUNC | flag.O_CLOEXEC;
const CHANGEABLE_FLAGS = flag.O_APPEND | flag.O_NONBLOCK;
const O_LARGEFILE = 0o100000;
const DESCRIPTOR_LIMIT = 1 << 20;

/** A journalled call on the file behind `fd`. */
export function withFile<T>(name: string, fd: number, call: (file: OpenFile) => T): Result<T> {
  return record(name, () => {
    const file = fileOf(fd);
    return file ? call(file) : -EBADF;
  });
}

export function open(path: string, flags: number, permissions = 0o666): number {
  return record('open', () => {
    descriptorTable();
    const real = attempt(() => openSync(nodePath(path), flags, permissions & 0o7777));
    if (failed(real)) return real;
    return allocate(new OpenFile(real, (flags & ~CREATION_FLAGS) | O_LARGEFILE));
  });
}

/** Opens a private file that has no name, for reading and writing. */
export function openTemporary(): number {
  return record('openTemporary', () => {
    const real = openUnlinked('file');
    return failed(real) ? real : allocate(new OpenFile(real, flag.O_RDWR | O_LARGEFILE));
  });
}

export function close(fd: number): number {
  return withFile('close', fd, (file) => {
    descriptorTable()[fd] = undefined;
    return file.release();
  });
}

export function isOpen(fd: number): boolean {
  return withFile('isOpen', fd, () => 0) === 0;
}

/** dup(2), or F_DUPFD when `lowest` is given. */
export function dup(fd: number, lowest = 0): number {
  return withFile('dup', fd, (file) =>
    lowest < 0 || lowest >= DESCRIPTOR_LIMIT ? -EINVAL : allocate(file, lowest),
  );
}

/** dup2(2): `target` is left open across exec. */
export function dup2(fd: number, target: number): number {
  return withFile('dup2', fd, (file) => {
    if (target < 0 || target >= DESCRIPTOR_LIMIT) return -EBADF;
    return fd === target ? fd : install(target, file, false);
  });
}

/** lseek(2): returns the new offset. */
export function seek(fd: number, offset: number, whence: number): number {
  return withFile('seek', fd, (file) => {
    if (whence < 0 || whence > flag.SEEK_END || !(Math.abs(offset) < 2 ** 63)) return -EINVAL;
    const type = file.fileType();
    if (type === flag.S_IFIFO || type === flag.S_IFSOCK) return -ESPIPE;
    if (type === flag.S_IFDIR) return 0;
    // Asking where we are is common, and /proc answers sooner than WASI loads.
    if (offset === 0 && whence === flag.SEEK_CUR && type === flag.S_IFREG && ++tells < 20) {
      const position = file.position ?? kernelOffset(file);
      if (position !== undefined) return position;
    }
    const calls = file.systemCalls();
    return calls ? seekWith(calls, Math.trunc(offset), whence) : seekAlone(file, offset, whence);
  });
}

let tells = 0;

function kernelOffset(file: OpenFile): number | undefined {
  const position = readProcFile(`self/fdinfo/${file.real}`)?.match(/^pos:\s*(\d+)/);
  return position ? Number(position[1]) : undefined;
}

/** Without WASI the offset is ours alone, and children do not see it move. */
function seekAlone(file: OpenFile, offset: number, whence: number): number {
  if (file.mayBlock()) return -ESPIPE;
  let base: number | undefined = 0;
  if (whence === flag.SEEK_CUR) base = file.position ?? kernelOffset(file);
  if (whence === flag.SEEK_END) base = fstatSync(file.real).size;
  if (base === undefined) return -ENOSYS;
  return base + offset < 0 ? -EINVAL : (file.position = base + offset);
}

export function ftruncate(fd: number, length: number): number {
  return withFile('ftruncate', fd, (file) =>
    length < 0 ? -EINVAL : perform(() => ftruncateSync(file.real, length)),
  );
}

export function fsync(fd: number): number {
  return withFile('fsync', fd, (file) => perform(() => fsyncSync(file.real)));
}

export function isatty(fd: number): boolean {
  return withFile('isatty', fd, (file) => file.isTerminal()) === true;
}

/** F_GETFD: 1 or 0. */
export function getCloseOnExec(fd: number): number {
  return withFile('getCloseOnExec', fd, () => Number(descriptorTable()[fd]?.closeOnExec));
}

/** F_SETFD. */
export function setCloseOnExec(fd: number, closeOnExec: boolean): number {
  return withFile('setCloseOnExec', fd, (file) => {
    descriptorTable()[fd] = { file, closeOnExec };
    return 0;
  });
}

/** F_GETFL. */
export function getStatusFlags(fd: number): number {
  return withFile('getStatusFlags', fd, (file) => file.statusFlags());
}

/** F_SETFL: changes O_APPEND and O_NONBLOCK. */
export function setStatusFlags(fd: number, flags: number): number {
  return withFile('setStatusFlags', fd, (file) => {
    const calls = file.systemCalls();
    const forced = file.endpoint?.staysNonBlocking() ? flag.O_NONBLOCK : 0;
    const result = calls ? setFlagsWith(calls, flags | forced) : -ENOSYS;
    if (result === 0) {
      file.flags = (file.statusFlags() & ~CHANGEABLE_FLAGS) | (flags & CHANGEABLE_FLAGS);
    }
    return result;
  });
}

const LOCK_OPTIONS: Record<number, string> = { 1: '-s', 2: '-x', 8: '-u' };

/** flock(2). The lock belongs to the open file, so it outlives the utility that takes it. */
export function flock(fd: number, operation: number): number {
  return withFile('flock', fd, (file) => {
    const option = LOCK_OPTIONS[operation & ~flag.LOCK_NB];
    if (!option) return -EINVAL;
    const mayWait = !(operation & flag.LOCK_NB);
    const patience = !mayWait ? ['-n'] : isInterruptible() ? ['-w', '0.1'] : [];
    for (;;) {
      const outcome = runUtility('flock', [option, ...patience, '0'], file.real);
      if (failed(outcome)) return outcome;
      if (outcome.status === 0) return 0;
      if (outcome.errors || outcome.status > 1) return -EIO;
      if (!mayWait) return -EAGAIN;
      if (isInterrupted()) return -EINTR;
    }
  });
}
