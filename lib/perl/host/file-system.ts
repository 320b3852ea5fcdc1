// Calls on files by name. Names are byte strings.

import {
  type BigIntStats,
  type StatSyncOptions,
  type Stats,
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  futimesSync,
  lchownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from 'node:fs';
import { bytesOf, toNodeString } from './bytes.ts';
import { O_RDONLY, O_WRONLY, S_IFSOCK } from './constants.ts';
import { withFile } from './descriptors.ts';
import { EINVAL, EIO, ENOENT, errnoMessage, errnoNumbers } from './errno.ts';
import { record } from './journal.ts';
import { nodePath } from './paths.ts';
import { attempt, failed, perform, type Result } from './result.ts';
import { runUtility } from './utilities.ts';

/** struct stat. Times are seconds with a fraction. */
export interface FileStatus {
  readonly dev: number;
  readonly ino: number | bigint;
  readonly mode: number;
  readonly nlink: number;
  readonly uid: number;
  readonly gid: number;
  readonly rdev: number;
  readonly size: number;
  readonly atime: number;
  readonly mtime: number;
  readonly ctime: number;
  readonly blksize: number;
  readonly blocks: number;
}

type StatCall = (options: StatSyncOptions) => Stats | BigIntStats | undefined;

function statusFrom(call: StatCall): Result<FileStatus> {
  // A missing file is the common failure, and an exception would cost more than the call.
  const stats = attempt(() => call({ throwIfNoEntry: false }) as Stats | undefined) ?? -ENOENT;
  if (failed(stats)) return stats;
  const { dev, mode, nlink, uid, gid, rdev, size, blksize, blocks } = stats;
  const ino = Number.isSafeInteger(stats.ino) ? stats.ino : (call({ bigint: true })?.ino ?? 0);
  const atime = stats.atimeMs / 1000;
  const mtime = stats.mtimeMs / 1000;
  const ctime = stats.ctimeMs / 1000;
  return { dev, ino, mode, nlink, uid, gid, rdev, size, atime, mtime, ctime, blksize, blocks };
}

export function stat(path: string): Result<FileStatus> {
  return record('stat', () => statusFrom((options) => statSync(nodePath(path), options)));
}

export function lstat(path: string): Result<FileStatus> {
  return record('lstat', () => statusFrom((options) => lstatSync(nodePath(path), options)));
}

export function fstat(fd: number): Result<FileStatus> {
  return withFile('fstat', fd, (file) => {
    const status = statusFrom((options) => fstatSync(file.real, options));
    // A socket has no real descriptor of its own until it is bound or connected.
    return file.endpoint && !failed(status) ? { ...status, mode: S_IFSOCK | 0o777 } : status;
  });
}

function change(name: string, call: () => unknown): number {
  return record(name, () => perform(call));
}

function withOpened(path: string, flags: number, call: (real: number) => void): void {
  const real = openSync(nodePath(path), flags);
  try {
    call(real);
  } finally {
    closeSync(real);
  }
}

let chunk: Buffer | undefined;

/** `readFileSync` would take as long as all the rest of loading a small module. */
function readToEnd(real: number): string {
  const pieces: string[] = [];
  chunk ??= Buffer.allocUnsafeSlow(1 << 16);
  try {
    for (let count; (count = readSync(real, chunk, 0, chunk.length, null)) > 0;)
      pieces.push(bytesOf(chunk, count));
  } finally {
    closeSync(real);
  }
  return pieces.join('');
}

/** A whole file, as a byte string. */
export function readFile(path: string): Result<string> {
  // Most tries along `@INC` miss, and an exception costs several times as much as a look.
  const read = (file: ReturnType<typeof nodePath>): Result<string> =>
    statSync(file, { throwIfNoEntry: false }) ? readToEnd(openSync(file, 'r')) : -ENOENT;
  return record('readFile', () => attempt(() => read(nodePath(path))));
}

/** Every name in a directory, "." and ".." first. */
export function readDirectory(path: string): Result<string[]> {
  return record('readDirectory', () =>
    attempt(() => ['.', '..', ...readdirSync(nodePath(path), 'latin1')]),
  );
}

export function mkdir(path: string, permissions = 0o777): number {
  return change('mkdir', () => mkdirSync(nodePath(path), permissions & 0o7777));
}

export function rmdir(path: string): number {
  return change('rmdir', () => rmdirSync(nodePath(path)));
}

export function unlink(path: string): number {
  return change('unlink', () => unlinkSync(nodePath(path)));
}

export function rename(from: string, to: string): number {
  return change('rename', () => renameSync(nodePath(from), nodePath(to)));
}

export function link(existing: string, path: string): number {
  return change('link', () => linkSync(nodePath(existing), nodePath(path)));
}

export function symlink(target: string, path: string): number {
  return change('symlink', () => symlinkSync(Buffer.from(target, 'latin1'), nodePath(path)));
}

export function readlink(path: string): Result<string> {
  return record('readlink', () => attempt(() => readlinkSync(nodePath(path), 'latin1')));
}

export function realpath(path: string): Result<string> {
  return record('realpath', () => attempt(() => realpathSync.native(nodePath(path), 'latin1')));
}

export function truncate(path: string, length: number): number {
  if (length < 0) return -EINVAL;
  return change('truncate', () =>
    withOpened(path, O_WRONLY, (real) => ftruncateSync(real, length)),
  );
}

export function chmod(path: string, permissions: number): number {
  return change('chmod', () => chmodSync(nodePath(path), permissions & 0o7777));
}

export function fchmod(fd: number, permissions: number): number {
  return withFile('fchmod', fd, ({ real }) =>
    perform(() => fchmodSync(real, permissions & 0o7777)),
  );
}

/** An id of -1 is left as it is. */
export function chown(path: string, uid: number, gid: number): number {
  return change('chown', () => chownSync(nodePath(path), uid, gid));
}

export function lchown(path: string, uid: number, gid: number): number {
  return change('lchown', () => lchownSync(nodePath(path), uid, gid));
}

export function fchown(fd: number, uid: number, gid: number): number {
  return withFile('fchown', fd, ({ real }) => perform(() => fchownSync(real, uid, gid)));
}

/** Node reads a negative number as "now", but takes a numeric string at its word. */
function nodeTime(seconds: number | undefined): string {
  return String(seconds ?? Date.now() / 1000);
}

/** Times are seconds, and may have a fraction; one that is left out means now. */
export function utime(path: string, atime?: number, mtime?: number): number {
  return change('utime', () => utimesSync(nodePath(path), nodeTime(atime), nodeTime(mtime)));
}

export function futime(fd: number, atime?: number, mtime?: number): number {
  return withFile('futime', fd, ({ real }) =>
    perform(() => futimesSync(real, nodeTime(atime), nodeTime(mtime))),
  );
}

/** access(2), with R_OK, W_OK and X_OK. */
export function access(path: string, wanted: number): number {
  return change('access', () => accessSync(nodePath(path), wanted));
}

export function mkfifo(path: string, permissions: number): number {
  return record('mkfifo', () => {
    const name = toNodeString(path);
    if (name === undefined || name.includes('\0')) return -EINVAL;
    const bits = (permissions & 0o777 & ~umask()).toString(8);
    const outcome = runUtility('mkfifo', ['-m', bits, '--', name]);
    if (failed(outcome)) return outcome;
    if (outcome.status === 0) return 0;
    const complaint = outcome.errors.trimEnd();
    const errnos = [...errnoNumbers().values()];
    return -(errnos.find((errno) => complaint.endsWith(`: ${errnoMessage(errno)}`)) ?? EIO);
  });
}

export function getcwd(): Result<string> {
  // process.cwd() is cached, and would miss a rename or removal.
  return realpath('.');
}

export function chdir(path: string): number {
  return change('chdir', () => {
    const name = toNodeString(path);
    if (name !== undefined && !name.includes('\0')) process.chdir(name);
    else withOpened(path, O_RDONLY, (real) => process.chdir(`/proc/self/fd/${real}`));
  });
}

export function fchdir(fd: number): number {
  return withFile('fchdir', fd, ({ real }) =>
    perform(() => process.chdir(`/proc/self/fd/${real}`)),
  );
}

/** Returns the mask as it was, and sets it if `mask` is given. */
export function umask(mask?: number): number {
  return record('umask', () => {
    const previous = process.umask(mask === undefined ? 0o077 : mask & 0o777);
    if (mask === undefined) process.umask(previous);
    return previous;
  });
}
