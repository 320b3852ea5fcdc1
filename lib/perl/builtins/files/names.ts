// Operators on files by name: links, modes, owners, times and the current directory.

import * as host from '../../host/index.ts';
import { descriptorIn } from '../../io/file-status.ts';
import { globIfHandle, reportUnopened } from '../../io/lookup.ts';
import { fail, outcome, pathOf, succeeded } from '../../io/status.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { checkTaint } from '../../runtime/errors.ts';
import { specialGlob } from '../../runtime/special-variables.ts';
import { toInteger } from '../../values/convert.ts';
import { tainted } from '../../values/taint.ts';
import type { Value } from '../../values/value.ts';

/** A name for an operator that changes something, which tainted data may not steer. */
function checkedPath(value: Value, operator: string): string {
  const path = pathOf(value, operator);
  checkTaint(operator);
  return path;
}

function onTwoPaths(operator: string, call: (from: string, to: string) => number): Builtin {
  return {
    prototype: '$$',
    scalar: (from: Value, to: Value) =>
      Number(succeeded(call(checkedPath(from, operator), checkedPath(to, operator)))),
  };
}

/** Applies a change to each file or handle, and counts those where it worked. */
function countChanged(
  operator: string,
  files: Value[],
  byPath: (path: string) => number,
  byDescriptor?: (fd: number) => number,
): number {
  checkTaint(operator);
  const changed = files.filter((file) => {
    const glob = byDescriptor && globIfHandle(file);
    return succeeded(glob ? byDescriptor(descriptorIn(glob)) : byPath(checkedPath(file, operator)));
  });
  return changed.length;
}

function chmod([setting, ...files]: Value[]): Value {
  const mode = toInteger(setting);
  const byPath = (path: string): number => host.chmod(path, mode);
  return countChanged('chmod', files, byPath, (fd) => host.fchmod(fd, mode));
}

function chown([user, group, ...files]: Value[]): Value {
  if (files.length === 0) return 0;
  const [uid, gid] = [toInteger(user), toInteger(group)];
  const byPath = (path: string): number => host.chown(path, uid, gid);
  return countChanged('chown', files, byPath, (fd) => host.fchown(fd, uid, gid));
}

function utime([accessed, modified, ...files]: Value[]): Value {
  const isNow = accessed === undefined && modified === undefined;
  const [atime, mtime] = isNow ? [] : [toInteger(accessed), toInteger(modified)];
  const byPath = (path: string): number => host.utime(path, atime, mtime);
  return countChanged('utime', files, byPath, (fd) => host.futime(fd, atime, mtime));
}

function mkdir(name: Value, ...mode: Value[]): Value {
  const permissions = mode.length > 0 ? toInteger(mode[0]) : 0o777;
  return Number(succeeded(host.mkdir(checkedPath(name, 'mkdir'), permissions)));
}

function chdir(...args: Value[]): Value {
  const environment = specialGlob('ENV').hash;
  const target = args.length > 0 ? args[0] : (environment.get('HOME') ?? environment.get('LOGDIR'));
  if (args.length === 0 && target === undefined) return fail(host.EINVAL) ?? 0;
  const glob = globIfHandle(target);
  if (!glob) return Number(succeeded(host.chdir(checkedPath(target, 'chdir'))));
  const fd = descriptorIn(glob);
  return fd < 0 ? (reportUnopened(glob, 'chdir') ?? 0) : Number(succeeded(host.fchdir(fd)));
}

function umask(mask: Value): Value {
  const bits = mask === undefined ? undefined : toInteger(mask);
  checkTaint('umask');
  return host.umask(bits);
}

export function nameBuiltins(): BuiltinTable {
  return {
    link: onTwoPaths('link', host.link),
    symlink: onTwoPaths('symlink', host.symlink),
    rename: onTwoPaths('rename', host.rename),
    readlink: {
      prototype: '_',
      scalar: (name: Value) => tainted(outcome(host.readlink(pathOf(name, 'readlink')))),
    },
    unlink: {
      prototype: '@',
      scalar: (files: Value[]) => countChanged('unlink', files, host.unlink),
    },
    mkdir: { prototype: '_;$', scalar: mkdir },
    rmdir: {
      prototype: '_',
      scalar: (name: Value) => Number(succeeded(host.rmdir(checkedPath(name, 'rmdir')))),
    },
    chmod: { prototype: '@', scalar: chmod },
    chown: { prototype: '@', scalar: chown },
    utime: { prototype: '@', scalar: utime },
    chdir: { prototype: ';$', operands: ['handle'], scalar: chdir },
    umask: { prototype: ';$', scalar: umask },
  };
}
