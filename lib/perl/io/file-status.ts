// stat(2) for the operators that take a file name or a handle, and the result that `_` stands for.

import * as host from '../host/index.ts';
import { die } from '../runtime/errors.ts';
import { underscore } from '../runtime/symbols.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { Glob } from '../values/glob.ts';
import type { Value } from '../values/value.ts';
import { globIfHandle, handleIn, reportUnopened } from './lookup.ts';
import { fail, outcome, pathOf, warnAboutNewline } from './status.ts';

export const lastStat = {
  status: undefined as host.FileStatus | undefined,
  followedLinks: true,
  /** What it was of, for `-T _`. */
  subject: '' as string | Glob,
};

/** What perl calls the file tests in the warning about a NUL. */
// prettier-ignore
const OPERATOR_NAMES: Record<string, string | undefined> = {
  '-e': 'ftis', '-f': 'ftfile', '-d': 'ftdir', '-l': 'ftlink', '-s': 'ftsize', '-z': 'ftzero',
  '-r': 'fteread', '-w': 'ftewrite', '-x': 'fteexec', '-T': 'fttext', '-B': 'ftbinary',
};

/** The descriptor of a file handle or a directory handle, or -1. */
export function descriptorIn(glob: Glob): number {
  const handle = handleIn(glob);
  return handle?.input ? handle.fd : (handle?.directory?.fd ?? -1);
}

function statusOfHandle(glob: Glob, operator: string): host.FileStatus | undefined {
  const fd = descriptorIn(glob);
  if (fd >= 0) return outcome(host.fstat(fd));
  const isQuiet = handleIn(glob)?.input && operator[0] === '-';
  return isQuiet ? fail(host.EBADF) : reportUnopened(glob, operator);
}

/** `operator` is `stat`, `lstat` or a file test, whose name appears in warnings. */
export function statusOf(value: Value, operator: string): host.FileStatus | undefined {
  const followsLinks = operator !== 'lstat' && operator !== '-l';
  const glob = globIfHandle(value);
  if (glob === underscore) {
    if (!followsLinks && lastStat.followedLinks) {
      die(`The stat preceding ${operator === '-l' ? '-l _' : 'lstat()'} wasn't an lstat`);
    }
    return lastStat.status ?? fail(host.EBADF);
  }
  lastStat.followedLinks = followsLinks || glob !== undefined;
  if (glob) {
    const name = glob.name === '$__ANONIO__' ? '' : ` ${glob.slots.owner.name}`;
    if (operator === 'lstat') warnIf('io', `lstat() on filehandle${name}`);
    lastStat.subject = glob;
    return (lastStat.status = statusOfHandle(glob, operator));
  }
  const path = (lastStat.subject = pathOf(value, OPERATOR_NAMES[operator] ?? operator));
  lastStat.status = outcome(followsLinks ? host.stat(path) : host.lstat(path));
  const call =
    operator === '-T' || operator === '-B' ? 'open' : operator === '-l' ? 'lstat' : 'stat';
  if (!lastStat.status) warnAboutNewline(path, call);
  return lastStat.status;
}

/** The thirteen values of `stat`. */
export function statusList(status: host.FileStatus): Value[] {
  const { dev, ino, mode, nlink, uid, gid, rdev, size, blksize, blocks } = status;
  const times = [status.atime, status.mtime, status.ctime].map(Math.floor);
  return [dev, ino, mode, nlink, uid, gid, rdev, size, ...times, blksize, blocks];
}

/** Whether the mode bits allow R_OK, W_OK or X_OK to the effective or the real user. */
export function permits(
  { mode, uid, gid }: Pick<host.FileStatus, 'mode' | 'uid' | 'gid'>,
  wanted: number,
  effective: boolean,
): boolean {
  const ids = host.credentials();
  const user = effective ? ids.euid : ids.uid;
  if (user === 0) {
    return wanted !== host.X_OK || (mode & 0o111) !== 0 || (mode & host.S_IFMT) === host.S_IFDIR;
  }
  if (user === uid) return (mode & (wanted << 6)) !== 0;
  const isInGroup = gid === (effective ? ids.egid : ids.gid) || host.getgroups().includes(gid);
  return (mode & (isInGroup ? wanted << 3 : wanted)) !== 0;
}
